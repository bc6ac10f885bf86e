// Plays a benchmark story as one GSAP timeline. It knows only what those three stories use.
const EASES = {
  easeOutQuad: "power1.out",
  easeOutCubic: "power2.out",
  easeOutBack: "back.out",
  easeInOutCubic: "power2.inOut",
  easeInOutSine: "sine.inOut",
};
const TRANSITIONS = {
  slideLeft: ["xPercent", 0, -100, 100],
  slideTop: ["yPercent", 0, -100, 100],
  dissolve: ["opacity", 1, 0, 0],
};

function timelineOf({ animations, fps }) {
  const timeline = gsap.timeline({ paused: true });
  const seconds = (time) => parseFloat(time) / (time.endsWith("f") ? fps : 1);
  let now = 0;

  function count(selector, textAt, options, start) {
    const state = { t: 0 },
      element = document.querySelector(selector);
    timeline.to(
      state,
      {
        t: 1,
        ...options,
        onUpdate: () => {
          element.textContent = textAt(state.t);
        },
      },
      start,
    );
  }

  function animate(selector, prop, start, duration) {
    const from = parseFloat(prop.valueStart),
      repeat = (prop.iterationCount ?? 1) - 1;
    const format = prop.valueFormat ?? (String(prop.valueStart).endsWith("px") ? "%fpx" : "%f");
    const write = (value) => format.replace("%f", value).replace("%d", Math.round(value));
    const options = { duration, repeat, yoyo: true, ease: EASES[prop.easing] ?? "none" };
    if (prop.prop === "text") count(selector, (t) => write(from + (prop.value - from) * t), options, start);
    else
      timeline.fromTo(
        selector,
        { [prop.prop]: write(from) },
        { [prop.prop]: write(prop.value), ...options },
        start,
      );
    now = Math.max(now, start + duration * (repeat + 1));
  }

  const scenes = document.querySelectorAll(".abeamer-scene");
  animations.forEach((batches, at) => {
    let transition;
    for (const batch of batches) {
      let origin = now;
      for (const { selector, duration, position = "0f", props = [], tasks = [] } of batch) {
        for (const prop of props)
          animate(
            selector,
            prop,
            origin + seconds(prop.position ?? position),
            prop.position ? 1 : seconds(duration),
          );
        for (const { handler, params } of tasks) {
          if (handler === "add-stills") origin = now += seconds(params.duration);
          if (handler === "scene-transition") transition = TRANSITIONS[params.handler];
          if (handler !== "typewriter") continue;
          const start = origin + seconds(position);
          count(
            selector,
            (t) => params.text.slice(0, Math.round(t * params.text.length)),
            { duration: seconds(duration), ease: "none" },
            start,
          );
          now = Math.max(now, start + seconds(duration));
        }
      }
    }
    if (!transition) return;
    const [name, rest, gone, waiting] = transition,
      options = { duration: 1, ease: "none" };
    timeline
      .set(scenes[at + 1], { display: "block" }, now - 0.5)
      .set(scenes[at], { display: "none" }, now + 0.5)
      .to(scenes[at], { [name]: gone, ...options }, now - 0.5)
      .fromTo(scenes[at + 1], { [name]: waiting }, { [name]: rest, ...options }, now - 0.5);
  });
  return timeline;
}

window.timelineOf = timelineOf;
