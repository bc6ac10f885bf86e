// Turns a script's animations into the plain data that the story builder reads.
import { adaptersOf } from "./adapters.js";
import { args } from "./args.js";
import { constants } from "./constants.js";
import { codeOf, expressionFor, nameCurve, namePath, nameTransition } from "./handlers.js";
import { builder } from "./host.js";
import { lacking } from "./lacking.js";
import { addHook } from "./player.js";
import { refuseToTeleport } from "./teleport.js";

const { TR_DONE, TR_INTERACTIVE, TS_INIT, TS_ANIME_LOOP } = constants;

/** @typedef {import('./scene.js').Scene} Scene */
/** @typedef {Record<string, any>} Fields */

const TIMES = ["duration", "position", "itemDelayDuration", "itemDelayDisturbance"];
const TASKS_THAT_ADD_PROPERTIES = ["typewriter", "decipher", "color-attack"];

/** The names of the charts so far, which the builder finds for itself. @type {Set<string>} */
const charts = new Set();

/** @param {unknown} time */
export const plainTime = (time) => (typeof time === "function" ? time(args) : time);

/** @param {string} kind @param {any} given @param {(code: Function, params: object) => string} name */
function plainCurve(kind, given, name) {
  const code = codeOf(kind, given?.handler ?? given);
  return code ? name(code, given.params ?? {}) : given;
}

/** The fields that animations and properties share. @param {Fields} owner @returns {Fields} */
const plainFields = (owner) => ({
  ...owner,
  ...Object.fromEntries(TIMES.map((name) => [name, plainTime(owner[name])])),
  easing: plainCurve("easings", owner.easing, nameCurve),
  oscillator: plainCurve("oscillators", owner.oscillator, nameCurve),
  path: plainCurve("paths", owner.path, namePath),
});

/** @param {Fields} property */
function plainProperty(property) {
  const { onSetValue, ...plain } = plainFields(property);
  for (const name of ["value", "valueStart"]) {
    if (typeof property[name] === "function") plain[name] = expressionFor(() => property[name](args));
  }
  if (typeof property.valueText === "function")
    plain.valueText = expressionFor((t) => String(property.valueText(t, args)), "t");
  if (onSetValue) plain.$hook = addHook((value) => onSetValue.call(property, value, args));
  return { ...plain, waitFor: undefined };
}

/** @param {any} selector @param {Scene} scene */
function plainSelector(selector, scene) {
  const isForBuilder =
    typeof selector === "string" &&
    (selector.startsWith("%") ? charts.has(selector.slice(1)) : !scene.adapter.isVirtual);
  return isForBuilder || selector === undefined
    ? selector
    : adaptersOf(selector, scene.adapter).map((adapter) => adapter.target);
}

/** @param {Fields} task @param {Scene} scene */
function plainTask({ handler, params }, scene) {
  const transition = handler === "scene-transition" && codeOf("transitions", params?.handler);
  const named = transition && { handler: nameTransition(transition, scene) };
  return { handler, params: params && { ...params, duration: plainTime(params.duration), ...named } };
}

/** @param {Fields} animation @param {Scene} scene */
const plainAnimation = (animation, scene) => ({
  ...plainFields(animation),
  tasks: animation.tasks?.map((/** @type {Fields} */ task) => plainTask(task, scene)),
  selector: plainSelector(animation.selector, scene),
  props: animation.props?.filter(Boolean).map(plainProperty),
});

/** @param {Fields} task */
const isCode = ({ handler, params }) =>
  Boolean(codeOf("tasks", handler) ?? (handler === "add-flyover" && codeOf("flyovers", params?.handler)));

/** @param {Fields} task @param {Fields} animation @param {number} animeIndex @param {Scene} scene */
function runTask({ handler, params = {} }, animation, animeIndex, scene) {
  refuseToTeleport("a task that is code");
  const [code, work] = [codeOf("tasks", handler), { name: handler, params, animeIndex }];
  args.user = params;
  if (!code) return args.story.addFlyover(params.handler, params.params);
  const result = code(animation, work, params, TS_INIT, args);
  if (result === TR_INTERACTIVE) {
    const before = JSON.stringify(animation.props);
    scene.getElementAdapters(animation.selector).forEach((_, elIndex, all) => {
      Object.assign(args.vars, { elIndex, elCount: all.length });
      code(animation, work, params, TS_ANIME_LOOP, args);
    });
    if (JSON.stringify(animation.props) !== before) {
      throw lacking(
        'tasks that change "props" for each element',
        'Give "value" a function that reads args.vars.elIndex.',
      );
    }
  }
  return result;
}

/**
 * The script's tasks may change their animations, so they run before the builder sees the batch. The built-in
 * tasks among them run in turn, but for those that belong with their animation's properties.
 * @param {Fields[]} animations @param {Scene} scene
 */
function runTasks(animations, scene) {
  return animations.map((animation, index) => {
    const tasks = [];
    for (const task of animation.tasks ?? []) {
      if (isCode(task)) {
        if ([TR_DONE, TR_INTERACTIVE].includes(runTask(task, animation, index, scene)))
          animation.props ??= [];
      } else if (TASKS_THAT_ADD_PROPERTIES.includes(task.handler)) {
        tasks.push(task);
      } else {
        builder.addBatch(scene.handle, [
          plainAnimation({ selector: animation.selector, tasks: [task] }, scene),
        ]);
      }
    }
    return { ...animation, tasks: animation.tasks && tasks };
  });
}

/** @param {Fields[]} animations @param {Scene} scene */
export function addBatch(animations, scene) {
  const hasCode = animations.some((animation) => animation.tasks?.some(isCode));
  for (const animation of animations)
    animation.tasks?.forEach((/** @type {Fields} */ task) => charts.add(task.params?.animeSelector));
  builder.addBatch(
    scene.handle,
    (hasCode ? runTasks(animations, scene) : animations).map((animation) => plainAnimation(animation, scene)),
  );
}
