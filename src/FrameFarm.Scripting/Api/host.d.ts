// What the C# side offers. Nodes, scenes and films are named by numbers, and -1 stands for none.

/** A value that an expression can hold. */
export type Value = number | string | Value[] | { [name: string]: Value };

/** An element or a virtual one, as the story builder knows it. */
export interface Target {}

/** What is called as the story's frames are played through once. */
export interface Player {
  begin(frame: number): void;
  /** Tells whether the value is to be kept. */
  write(target: number, hook: number, property: string, value: Value): boolean;
  finish(): void;
  leave(): void;
}

/** Hosts/WindowHost.cs */
export const shell: {
  readonly width: number;
  readonly height: number;
  readonly library: string;
  readonly isTeleporting: boolean;
  readFile(url: string): string | null;
  random(): number;
  log(text: string): void;
  warn(text: string): void;
  /** Makes an error in a getter, a setter or a trap name the line that reached it. */
  located<F extends Function>(accessor: F): F;
  runMicrotasks(): void;
};

/** Hosts/DocumentHost.cs */
export const tree: {
  root(): number;
  create(tag: string, namespace: string | null): number;
  createText(text: string): number;
  createFragment(html: string): number;
  clone(node: number, deep: boolean): number;
  name(node: number): string;
  parent(node: number): number;
  children(node: number): ArrayLike<number>;
  insert(parent: number, child: number, before: number): void;
  remove(node: number): void;
  attribute(node: number, name: string): string | null;
  attributeNames(node: number): ArrayLike<string>;
  setAttribute(node: number, name: string, value: string | null): void;
  text(node: number): string;
  setText(node: number, text: string): void;
  html(node: number, outer: boolean): string;
  setHtml(node: number, html: string): void;
  query(node: number, selector: string): ArrayLike<number>;
  find(node: number, jQuerySelector: string): ArrayLike<number>;
  matches(node: number, selector: string): boolean;
  inlineStyle(node: number, property: string): string;
  computedStyle(node: number, property: string): string;
  setStyle(node: number, property: string, value: string): void;
  accepts(property: string, value: string): boolean;
  clientSize(node: number): ArrayLike<number>;
  bounds(node: number): ArrayLike<number>;
  /** Empty if the image cannot be read. */
  imageSize(url: string): ArrayLike<number>;
};

/** Hosts/CanvasHost.cs */
export const films: {
  open(canvas: number): number;
  reset(film: number): void;
  /** Takes a CanvasMark as JSON. */
  draw(film: number, mark: string, coversAll: boolean): void;
  clip(film: number, shape: string, outer: number): number;
  /** Gives the index in the first film of a bitmap of the second. */
  copy(film: number, from: number): number;
  readPixels(film: number, x: number, y: number, width: number, height: number): ArrayBuffer;
  keepPixels(film: number, rgba: Uint8ClampedArray, width: number): number;
  contains(shape: string, x: number, y: number): boolean;
  parsePath(svg: string): ArrayLike<number>;
  /** As ARGB, or -1. */
  parseColor(css: string): number;
  /** The width, the ascent, the descent and the em square's descent. */
  measure(text: string, families: string, size: number, weight: number, italic: boolean): ArrayLike<number>;
};

/** Hosts/WebGlHost.cs. A call is JSON: the id of its target, the name of a method, and the arguments. */
export const webGl: {
  attach(context: number, canvas: number): void;
  send(call: string): void;
  /** Gives the call's result, as JSON. */
  ask(call: string): string;
  /** The URL of what the context's canvas shows now. */
  picture(context: number): string;
  toBase64(buffer: ArrayBufferLike, offset: number, length: number): string;
  fromBase64(text: string): ArrayBuffer;
};

/** Hosts/StoryHost.cs */
export const builder: {
  /** Gives the frame rate, which the project's settings may supply. */
  start(fps: number | undefined): number;
  /** With -1, the scene is a virtual one whose properties go to the virtual target. */
  addScene(node: number, virtualTarget: number): number;
  removeScene(scene: number): void;
  display(scene: number): void;
  addBatch(scene: number, animations: unknown[]): void;
  cursor(scene: number): number;
  frameCount(scene: number): number;
  frames(time: unknown, fallback: number, reference: number): number;
  elementTarget(node: number): Target;
  virtualTarget(id: number, read: (property: string) => unknown): Target;
  render(player: Player, needsEveryFrame: boolean): void;
  teleport(json: string): void;
};

/** Hosts/VocabularyHost.cs */
export const vocabulary: {
  addCurve(name: string, curve: (t: number) => unknown): void;
  addPath(name: string, path: (t: number) => unknown): void;
  addFunction(name: string, call: (values: Value[]) => unknown): void;
  /** The function gives what a step writes, each as whether it is to the entering scene, a property and a value. */
  addTransition(name: string, step: (index: number, count: number) => [boolean, string, unknown][]): void;
  addAlias(kind: string, alias: string, name: string): void;
  evaluate(expression: string): Value;
  variable(name: string): Value | undefined;
  variableNames(): ArrayLike<string>;
  setVariable(name: string, value: unknown): void;
  format(format: string, values: unknown[]): string;
};
