/** How the page is to be played. `PlaySettings` in C# writes it. */
declare const settings: {
  purpose: "measure" | "record" | "show";
  engine: "auto" | "skia" | "chromium";
  fpsNumerator: number;
  fpsDenominator: number;
  seed: number;
  /** How many pixels a capture has for each CSS pixel. */
  scale: number;
  /** What `Date.now()` gives at frame 0. */
  epoch: number;
  vars: Record<string, unknown>;
  /** The address of the page's folder, ending in a slash. */
  folderUrl: string;
  /** Answers once every earlier request has been answered. */
  barrierUrl: string;
  /** The page reads pixels back from WebGL or from a clip, so no drawing and no seeking may be left out. */
  readsPixels: boolean;
};

/** What the site says at the barrier. */
interface SiteNews {
  /** How many requests it has answered since it was last asked. */
  answered: number;
  /** Those of them that may be for modules. */
  modules: string[];
  /** Whether any script so far has an `import()`. */
  importsLate: boolean;
  images: {
    /** The URLs of all animated images so far. */
    animated: string[];
    /** Whether a style sheet may have more of them as data URLs. */
    areInSheets: boolean;
    /** The URLs of all clips so far whose colours the host must convert. */
    convertedClips: string[];
  };
}

/** One change to the document. docs/pages.md lists the kinds. */
type Change = [kind: string, id: number, ...operands: unknown[]];

/** The first frame of a stretch, and the frame after its last. */
interface Stretch {
  start: number;
  end: number;
}

interface GsapAnimation {
  paused(): boolean;
  endTime(): number;
  totalDuration(): number;
  getChildren?(nested: boolean): GsapAnimation[];
}

interface Window {
  gsap?: { globalTimeline: GsapAnimation };
  lottie?: { getRegisteredAnimations?(): { getDuration(): number }[] };
}
