// ABeamer's enumerations and constants.

/** An enumeration as TypeScript compiles one: names give numbers, and numbers names. @param {string} names */
const enumeration = (names, first = 0) =>
  Object.fromEntries(
    names.split(" ").flatMap((name, index) => [
      [name, first + index],
      [first + index, name],
    ]),
  );

/** @param {string} names */
const counting = (names) => Object.fromEntries(names.split(" ").map((name, index) => [name, index]));

const easings = "Quad Cubic Quart Quint Sine Expo Circ Elastic Back Bounce"
  .split(" ")
  .flatMap((curve) => ["In", "Out", "InOut"].map((ends) => `ease${ends}${curve}`));

/** @type {Record<string, any>} */
export const constants = {
  ChartCaptionAlignment: enumeration("left center right"),
  ChartCaptionOrientation: enumeration("horizontal vertical"),
  ChartCaptionPosition: enumeration("top bottom left right"),
  ChartPointShape: enumeration("circle square diamond"),
  ChartTypes: enumeration("pie bar area line marker mixed"),
  Directions: enumeration("normal reverse alternate alternate-reverse"),
  EasingName: enumeration(["linear", ...easings].join(" ")),
  ExFuncParamType: enumeration("Any Number String Array"),
  Functionalities: enumeration("easings oscillators paths transitions tasks flyovers functions"),
  NegativeBuiltInFuncs: enumeration("none clip abs"),
  OscillatorName: enumeration("harmonic damped pulsar", 1000),
  PathName: enumeration("line rect circle ellipse"),
  PulsarType: enumeration("normal sine random positiveRandom"),
  RevealDir: enumeration("disabled toRight toLeft toCenter"),
  RoundFuncName: enumeration("none round ceil floor downRound"),
  Shapes: enumeration("rectangle line circle speech"),
  SpeechPosition: enumeration("left right"),
  StdTransitions: enumeration("slideLeft slideRight slideTop slideBottom dissolve"),
  TimeUnit: enumeration("f ms s m %"),
  WaitForWhat: enumeration("Custom ImageLoad MediaSync"),
  ...counting("AS_UNKNOWN AS_ADD_ANIMATION AS_RENDERING AS_STORY"),
  ...counting("BP_FIRST_INSIDE BP_INSIDE BP_ALL"),
  ...counting("FS_PREPARE FS_TELEPORT FS_RUN"),
  ...counting("LL_SILENT LL_ERROR LL_WARN LL_VERBOSE"),
  ...counting("LT_MSG LT_WARN LT_ERROR"),
  ...counting("TR_EXIT TR_DONE TR_INTERACTIVE"),
  ...counting("TRS_SETUP TRS_AT_OUT TRS_AT_IN"),
  ...counting("TS_INIT TS_ANIME_LOOP TS_TELEPORT"),
  DEFAULT_DURATION: "1f",
  DEFAULT_FADE_DURATION: "400ms",
  DEFAULT_TRANSITION_DURATION: "1s",
  VERSION: "1.8.1",
};
