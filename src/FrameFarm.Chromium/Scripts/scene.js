// For a page that is one scene of a story. Its recording is applied to the scene's own elements.

import { replace, replaceAccessor } from "./player/hooks.js";
import { lottieRules } from "./lottie/lottie.js";
import { givenIds } from "./recorder/mirror.js";

/** `SceneWriter` in C# numbers the elements that the story has already. The scene itself is the first. */
const MARK = "data-ff-node";

/** @type {Element | undefined} */
let scene;

function takeMarks() {
  for (const element of document.querySelectorAll(`[${MARK}]`)) {
    const number = Number(element.getAttribute(MARK));
    element.removeAttribute(MARK);
    givenIds.set(element, -number);
    if (number === 1) {
      scene = element;
    }
  }
}

/** The story shows nothing of this page but the scene, so what scripts put round it goes into it. */
function gatherStrays() {
  for (let around = scene?.parentElement; around?.parentElement; around = around.parentElement) {
    const strays = Array.from(around.children).filter((child) => !givenIds.has(child));
    scene?.append(...strays.filter((stray) => !(stray instanceof HTMLScriptElement)));
  }
}

lottieRules.isScene = true;

// The parser lets observers run before each script, so none sees a mark.
new MutationObserver(() => {
  if (document.readyState !== "complete") {
    takeMarks();
  }

  gatherStrays();
}).observe(document, { subtree: true, childList: true });

const body = replaceAccessor(Document.prototype, "body", {
  get: (self) => (self === document && scene) || body.get(self),
});

// So is the selector, as in gsap.to("body", ...).
for (const name of ["querySelector", "querySelectorAll"]) {
  replace(Document.prototype, name, (self, [selector], original) => {
    const parent = self === document && selector === "body" ? scene?.parentElement : undefined;
    if (!parent || !scene) {
      return original.call(self, selector);
    }

    const place = Array.from(parent.children).indexOf(scene) + 1;
    return Reflect.get(parent, name).call(parent, `:scope > :nth-child(${place})`);
  });
}
