// The stills of an animated SVG image. No script can reach the animations in one, so the site makes them.

const realFetch = window.fetch.bind(window);

const MOVES = /<(animate|set\b)|keyframes/;

export class SvgFrames {
  #url;

  /** @param {string} url */
  constructor(url) {
    this.#url = url;
  }

  /**
   * Gives nothing unless the file is an SVG that may be animated.
   * @param {string} url
   * @param {ArrayBuffer} data
   */
  static open(url, data) {
    const text = new TextDecoder().decode(data);
    if (!text.includes("<svg") || !MOVES.test(text)) {
      return undefined;
    }

    // The site knows no blob.
    return new SvgFrames(url.startsWith("blob:") ? dataUrlOf(text) : url);
  }

  /** @param {number} seconds */
  async stillAt(seconds) {
    const query = `?${seconds.toFixed(6)},${encodeURIComponent(this.#url)}`;
    const reply = await realFetch(new URL(`still${query}`, settings.barrierUrl)).catch(() => undefined);
    if (!reply?.ok) {
      return undefined;
    }

    const still = Object.assign(new Image(), { src: dataUrlOf(await reply.text()) });
    await still.decode();
    return still;
  }

  close() {}
}

/** @param {string} svg */
function dataUrlOf(svg) {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
