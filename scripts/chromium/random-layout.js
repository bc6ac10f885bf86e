// Makes small random pages that exercise one kind of layout. The same seed gives the same pages.

/** @typedef {Record<string, string[]>} Choices Values by property. In a value, each "#" becomes a whole number of tens. */

const SIZES = ["#px", "#px", "#px", "1#px", "#%", "100%", "0"];
const KEYWORD_SIZES = [...SIZES, ...SIZES, "min-content", "max-content", "fit-content"];
const MARGINS = ["#px", "#px", "-10px", "10%", "auto"];
const INSETS = ["#px", "0", "-10px", "#%"];
const SELF = [
  "start",
  "end",
  "center",
  "stretch",
  "baseline",
  "last baseline",
  "flex-start",
  "flex-end",
  "self-end",
  "safe center",
];
const CONTENT = [
  "start",
  "end",
  "center",
  "stretch",
  "flex-start",
  "flex-end",
  "space-between",
  "space-around",
  "space-evenly",
  "safe end",
];
const TRACKS = [
  "#px",
  "#px",
  "#%",
  "auto",
  "auto",
  "1fr",
  "2fr",
  "0.3fr",
  "0fr",
  "min-content",
  "max-content",
  "fit-content(#px)",
  "fit-content(#%)",
  "minmax(#px, #px)",
  "minmax(auto, #px)",
  "minmax(#px, auto)",
  "minmax(0, 1fr)",
  "minmax(#px, 1fr)",
  "minmax(min-content, #%)",
];
const LINES = [
  "1",
  "2",
  "3",
  "-1",
  "span 2",
  "span 3",
  "1 / 3",
  "2 / -1",
  "auto / 2",
  "-5 / span 2",
  "a",
  "span a / 4",
  "a 2",
  "2 / span a",
];

/** @type {Choices} */
const BOX = {
  width: KEYWORD_SIZES,
  height: [...SIZES, ...KEYWORD_SIZES],
  "min-width": KEYWORD_SIZES,
  "min-height": SIZES,
  "max-width": KEYWORD_SIZES,
  "max-height": SIZES,
  margin: ["5px", "5px 10px 15px 20px", "auto"],
  "margin-top": MARGINS,
  "margin-bottom": MARGINS,
  "margin-left": MARGINS,
  "margin-right": MARGINS,
  padding: ["5px", "2px 4px 6px 8px", "10%", "0 #px"],
  border: ["3px solid"],
  "box-sizing": ["border-box"],
  "aspect-ratio": ["1", "2", "1 / 3"],
  overflow: ["hidden"],
  direction: ["rtl"],
  "position: relative; top": INSETS,
  "position: relative; right": INSETS,
  position: ["absolute"],
  "position: absolute; inset": ["0", "#px", "#% auto auto #px", "auto #px #% auto", "auto #px", "#px auto"],
};

/** @type {Record<string, { display: string[], container: Choices, item: Choices }>} */
const KINDS = {
  block: {
    display: ["block", "block", "block", "flow-root"],
    container: { "align-content": ["center", "end"], "margin-top": MARGINS, "margin-bottom": MARGINS },
    item: {
      float: ["left", "right"],
      clear: ["left", "right", "both"],
      "margin-top": MARGINS,
      "margin-bottom": MARGINS,
    },
  },
  flex: {
    display: ["flex"],
    container: {
      "flex-direction": ["column", "column", "row-reverse", "column-reverse"],
      "flex-flow": ["wrap", "column wrap", "wrap-reverse", "column wrap-reverse", "column"],
      "justify-content": CONTENT,
      "align-content": CONTENT,
      "align-items": SELF,
      gap: ["10px", "5px 10%", "10% 5px"],
    },
    item: {
      flex: ["1", "2", "none", "auto", "0 0 #px", "1 1 #%", "0.3 0.4 #px", "1 0 0px"],
      "flex-basis": [...SIZES, "content"],
      "flex-grow": ["1", "0.2"],
      "flex-shrink": ["0", "3"],
      "align-self": SELF,
    },
  },
  grid: {
    display: ["grid"],
    container: {
      "grid-template-columns": [
        "@",
        "@ @",
        "@ [a] @ @",
        "repeat(auto-fill, #px)",
        "10px repeat(auto-fit, [a] minmax(#px, 1fr))",
      ],
      "grid-template-rows": ["@", "@ @", "[a] @ @ [a] @", "repeat(auto-fill, #px)"],
      "grid-template": ["@ @ / @ @", "@ / @ @ @", "'a a b' @ 'c d b' @ / @ @"],
      "grid-auto-columns": ["@", "@ @"],
      "grid-auto-rows": ["@", "@ @"],
      "grid-auto-flow": ["column", "dense", "column dense"],
      "justify-content": CONTENT,
      "align-content": CONTENT,
      "justify-items": SELF,
      "align-items": SELF,
      gap: ["10px", "5px 10%", "10% 5px"],
    },
    item: { "grid-column": LINES, "grid-row": LINES, "justify-self": SELF, "align-self": SELF },
  },
};

const SHARED_TRACKS = [
  "subgrid",
  "subgrid",
  "subgrid",
  "subgrid [] [a]",
  "subgrid [b] repeat(auto-fill, [a])",
];
const SPANS = ["span 2", "span 2", "span 3", "1 / -1", "2 / 4", "auto"];

/** @type {Choices} */
const SUBGRID = {
  gap: ["0", "10px", "4px 20px"],
  margin: ["5px", "5px 10px 15px 20px"],
  padding: ["5px", "2px 4px 6px 8px", "0 #px"],
  border: ["3px solid"],
  direction: ["rtl"],
  "grid-auto-flow": ["column", "dense"],
  "align-items": SELF,
  "align-self": SELF,
  "justify-content": CONTENT,
  width: ["#px"],
};

/** @type {Record<string, Choices>} */
const TABLE = {
  table: {
    width: ["1#px", "3#px", "#%"],
    height: ["1#px"],
    "border-collapse": ["collapse"],
    "border-spacing": ["0", "4px 8px"],
    "table-layout: fixed; width": ["2#px", "100%"],
    border: ["5px solid"],
    padding: ["3px"],
    direction: ["rtl"],
    "caption-side": ["bottom"],
  },
  tr: { height: ["#px", "#%"], "border-bottom": ["4px solid"] },
  td: {
    width: ["#px", "#px", "#%"],
    height: ["#px"],
    "min-width": ["#px"],
    "max-width": ["#px"],
    padding: ["0", "4px 6px"],
    border: ["1px solid", "8px solid", "hidden"],
    "vertical-align": ["top", "bottom", "baseline"],
  },
};

const COLUMNS = [
  '<col style="width: #px"><col style="width: #%">',
  '<colgroup span=2 style="width: #px; border: 6px solid"></colgroup>',
];

// Content with a set size, with two intrinsic widths, and with a natural ratio.
const TILE = '<div style="width: #px; height: #px"></div>';
const WRAPPING = `<div style="display: flex; flex-wrap: wrap">${TILE}${TILE}</div>`;
const IMAGE = `src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='60' height='40'/>"`;
const TEXTS = [
  "Some words to wrap",
  `Word <img ${IMAGE} style="height: #%">`,
  '<b style="display: inline-block; width: #%">In a line</b> too',
];

export const KIND_NAMES = [...Object.keys(KINDS), "subgrid", "table", "mixed"];

export class RandomLayout {
  #state;

  /** @param {number} seed */
  constructor(seed) {
    this.#state = seed;
  }

  /** @param {string} kind */
  page(kind) {
    return this.#outermost(kind)
      .replaceAll("@", () => this.#pick(TRACKS))
      .replaceAll("#", () => `${1 + this.#below(9)}0`);
  }

  /** @param {string} kind */
  #outermost(kind) {
    if (kind === "subgrid") {
      const style = `display: grid; grid-template: @ [a] @ / @ [a] @ @; ${this.#declarations(KINDS.grid.container, 2)}`;
      return `<div style="${style.trim()}">${this.#subgrid(1)}${this.#subgridItems(1, 2)}</div>`;
    }

    return kind === "table" ? this.#table() : this.#container(kind, {}, 1);
  }

  /**
   * @param {number} depth How many more subgrids may nest inside.
   * @returns {string}
   */
  #subgrid(depth) {
    const shared = () => this.#pick(SHARED_TRACKS);
    const template = this.#pick([`${shared()} / ${shared()}`, `none / ${shared()}`, `${shared()} / @ @`]);
    const place = `grid-row: ${this.#pick(SPANS)}; grid-column: ${this.#pick(SPANS)}`;
    const style = `display: grid; grid-template: ${template}; ${place}; ${this.#declarations(SUBGRID, 3)}`;
    return `<div style="${style.trim()}">${this.#subgridItems(depth, 3)}</div>`;
  }

  /**
   * @param {number} depth
   * @param {number} most
   * @returns {string}
   */
  #subgridItems(depth, most) {
    return this.#some(most, () =>
      depth > 0 && this.#below(5) === 0 ? this.#subgrid(depth - 1) : this.#leaf("grid", KINDS.grid.item),
    );
  }

  /** @param {number} limit */
  #below(limit) {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * limit);
  }

  /** @param {string[]} values */
  #pick(values) {
    return values[this.#below(values.length)];
  }

  /**
   * @param {number} most
   * @param {() => string} make
   */
  #some(most, make) {
    return Array.from({ length: 1 + this.#below(most) }, make).join("");
  }

  /**
   * @param {Choices} choices
   * @param {number} most
   */
  #declarations(choices, most) {
    const names = Object.keys(choices);
    const chosen = Array.from({ length: names.length > 0 ? this.#below(most + 1) : 0 }, () =>
      this.#pick(names),
    );
    return [...new Set(chosen)].map((name) => `${name}: ${this.#pick(choices[name])}; `).join("");
  }

  /** @param {Choices} asItem */
  #style(asItem) {
    return (
      this.#declarations({ width: SIZES, height: SIZES }, 2) +
      this.#declarations(BOX, 2) +
      this.#declarations(asItem, 2)
    );
  }

  /**
   * @param {string} kind
   * @param {Choices} asItem
   * @param {number} depth How many more containers may nest inside.
   * @returns {string}
   */
  #container(kind, asItem, depth) {
    const { display, container, item } = KINDS[kind === "mixed" ? this.#pick(Object.keys(KINDS)) : kind];
    const style = `display: ${this.#pick(display)}; ${this.#declarations(container, 3)}${this.#style(asItem)}`;
    const children = this.#some(3, () =>
      depth > 0 && this.#below(4) === 0 ? this.#container(kind, item, depth - 1) : this.#leaf(kind, item),
    );
    return `<div style="${style.trim()}">${children}</div>`;
  }

  /**
   * @param {string} kind
   * @param {Choices} asItem
   */
  #leaf(kind, asItem) {
    const style = this.#style(asItem).trim();
    if (kind === "mixed" && this.#below(4) === 0) {
      return `<img ${IMAGE} style="display: block; ${style}">`;
    }

    const content = kind === "mixed" ? [...TEXTS, TILE, this.#table()] : ["", "", "", TILE, WRAPPING];
    return `<div style="${style}">${this.#pick(content)}</div>`;
  }

  #table() {
    const open = (/** @type {string} */ tag, attributes = "") =>
      `<${tag}${attributes} style="${this.#declarations(TABLE[tag], 2).trim()}">`;
    const cell = () =>
      open("td", this.#pick(["", "", "", "", " colspan=2", " rowspan=2"])) +
      this.#pick(["", TILE, TILE, WRAPPING]);
    const rows = () => this.#some(2, () => open("tr") + this.#some(3, cell));
    const before = this.#pick([
      "",
      "",
      "",
      `<caption>${TILE}</caption>`,
      this.#pick(COLUMNS),
      `<tfoot>${rows()}</tfoot>`,
    ]);
    return `${open("table")}${before}${rows()}</table>`;
  }
}
