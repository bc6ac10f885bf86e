// The address holds the view, and a list's search, filter and page. The tab remembers how far each was
// scrolled.

const SCROLLS = "framefarm-scrolls";

/** @type {Map<string, number>} */
const scrolls = new Map(JSON.parse(sessionStorage.getItem(SCROLLS) ?? "[]"));

export function currentPlace() {
  const [path, query] = location.hash.slice(1).split("?");
  return { path: path || "/", query: new URLSearchParams(query) };
}

/**
 * @param {string} path
 * @param {URLSearchParams} query
 */
export const addressOf = (path, query) => `#${path}${query.size > 0 ? `?${query}` : ""}`;

/**
 * @param {string} address
 * @param {number} top
 */
export function noteScroll(address, top) {
  scrolls.set(address, top);
}

/** @param {string} address */
export const scrollOf = (address) => scrolls.get(address);

// A browser would scroll before the list is there.
history.scrollRestoration = "manual";
addEventListener("pagehide", () => sessionStorage.setItem(SCROLLS, JSON.stringify([...scrolls].slice(-50))));
