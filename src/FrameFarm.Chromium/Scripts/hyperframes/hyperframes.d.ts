/** What a composition registers. It is GSAP's, or anything else that can seek. */
interface RegisteredTimeline {
  pause?(): unknown;
  seek?(seconds: number, suppressEvents: boolean): unknown;
  totalTime?(seconds: number, suppressEvents: boolean): unknown;
  duration?(): number;
  totalDuration?(): number;
  globalTime?(seconds: number): number;
  getChildren?(nested: boolean, tweens: boolean, timelines: boolean): GsapTween[];
}

interface GsapTween {
  vars: object;
  targets(): unknown[];
  totalDuration(): number;
  /** One of its own times, as GSAP's global timeline counts it. */
  globalTime(seconds: number): number;
}

/** One item of `data-composition-variables`. */
interface VariableDeclaration {
  id: string;
  type?: string;
  default?: unknown;
  options?: unknown[];
}

type Variables = Record<string, unknown>;

interface Window {
  __timelines?: Record<string, RegisteredTimeline | undefined>;
  __hfLottie?: any[];
  __hfAnime?: any[];
  anime?: { running?: any[] };
}
