// Holds all that moves in a snapshot where the story's timeline has it. Chromium works out the values in
// between.

import { sendAnimationEvents } from "../player/animations.js";
import { adjust, descriptions } from "./tree.js";

/** @type {Animation[]} */
let mixes = [];

/** @type {WeakMap<Document, Animation[]>} Once one is held beyond its end, its document no longer lists it. */
const ofFrames = new WeakMap();

export function releaseMotion() {
  mixes.forEach((mix) => mix.cancel());
  mixes = [];

  // This lets the clock forget them.
  sendAnimationEvents();
}

/** Call when the document has just been displayed, so that each of its animations is at its start. */
export function holdMotion() {
  const started = allAnimations();
  holdStarted(started);
  for (const [element, description] of descriptions) {
    description.mixes?.forEach((mix) => holdMix(element, mix));
    if (element instanceof SVGSVGElement) {
      element.pauseAnimations();
      element.setCurrentTime(ageOf(element));
    } else if (element instanceof HTMLIFrameElement && element.contentDocument) {
      holdFrame(element.contentDocument, ageOf(element));
    }
  }

  // Holding is a change of style too, and must start nothing.
  const before = new Set(started);
  const caused = allAnimations().filter((one) => one instanceof CSSTransition && !before.has(one));
  caused.forEach((transition) => transition.cancel());
}

function allAnimations() {
  const shadows = Array.from(descriptions.keys(), (element) => element.shadowRoot ?? []).flat();
  return [document, ...shadows].flatMap((root) => root.getAnimations());
}

/** @param {Animation[]} animations */
function holdStarted(animations) {
  const taken = new Set();
  for (const animation of animations) {
    const { target, pseudoElement } = /** @type {KeyframeEffect} */ (animation.effect);
    if (!target || !(animation.timeline instanceof DocumentTimeline)) {
      continue;
    }

    const name = animation instanceof CSSAnimation ? animation.animationName : undefined;
    const held = descriptions
      .get(target)
      ?.animations?.find(
        (one) => one.name === name && one.pseudo === (pseudoElement ?? "") && !taken.has(one),
      );
    taken.add(held);
    if (!held && descriptions.get(target)?.isRecorded) {
      animation.cancel();
      continue;
    }

    const ownTime = animation.playState === "paused" ? 0 : ageOf(target);
    hold(animation, held?.seconds ?? ownTime);
  }
}

/**
 * @param {Document} inner
 * @param {number} seconds
 */
function holdFrame(inner, seconds) {
  const animations =
    ofFrames.get(inner) ?? inner.getAnimations().filter((one) => one.playState === "running");
  ofFrames.set(inner, animations);
  animations.forEach((animation) => hold(animation, seconds));
}

/**
 * @param {Animation} animation
 * @param {number} seconds
 */
function hold(animation, seconds) {
  animation.pause();
  animation.currentTime = seconds * 1000;
}

/**
 * @param {Element | null} element
 * @returns {number}
 */
export function ageOf(element) {
  return element ? (descriptions.get(element)?.age ?? ageOf(element.parentElement)) : 0;
}

/**
 * @param {Element} element
 * @param {import("./tree.js").Mix} mix
 */
function holdMix(element, mix) {
  const { pseudo, property } = mix;
  if (pseudo === "" && descriptions.get(element)?.fitted?.some(({ key }) => key === property)) {
    return;
  }

  const valueOf = (/** @type {Element} */ owner) => owner.computedStyleMap().get(property)?.toString() ?? "";
  const before = valueOf(element);
  animateBetween(element, mix);
  if (pseudo !== "" || valueOf(element) !== before) {
    return;
  }

  // A transition beats an important declaration, and a script's animation does not.
  const probe = document.createElement("template");
  document.documentElement.append(probe);
  probe.style.color = getComputedStyle(element).color;
  animateBetween(probe, mix);
  if (valueOf(probe) !== before) {
    adjust(element, property, valueOf(probe));
  }

  probe.remove();
}

/**
 * @param {Element} element
 * @param {import("./tree.js").Mix} mix
 */
function animateBetween(element, { pseudo, property, from, to, share }) {
  const key = property.startsWith("--") ? property : camelCase(property);

  // A flat easing holds a share beyond either end too.
  const timing = { duration: 1, easing: `linear(${share}, ${share})`, pseudoElement: pseudo || null };
  const animation = element.animate({ [key]: [from, to] }, timing);
  animation.pause();
  mixes.push(animation);
}

/** @param {string} property */
function camelCase(property) {
  return property.replace(/^-/, "").replace(/-(\w)/g, (_dash, letter) => letter.toUpperCase());
}
