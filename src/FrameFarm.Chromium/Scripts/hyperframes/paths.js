// Makes the paths in a nested HyperFrames file lead to the same files from the page.

const NOT_A_PATH = /^([a-z][a-z\d+.-]*:|[/#?]|%23|$)/i;

/** The quotes of a data URL are matched too, so that a `url()` inside it is left alone. */
const CSS_PATH = /(url\(\s*|@import\s*(?=["']))(?:"([^"]*)"|'([^']*)'|([^\s"')]+))/gi;

const PATH_ATTRIBUTES = ["src", "href", "xlink:href", "poster", "data-composition-src"];

/**
 * @param {Element} element
 * @param {string} fileUrl That of the file that it is from.
 */
export function rebase(element, fileUrl) {
  for (const attribute of element.attributes) {
    if (PATH_ATTRIBUTES.includes(attribute.name) && element.localName !== "a") {
      attribute.value = resolve(attribute.value, fileUrl, element.localName === "link");
    } else if (attribute.name === "style") {
      attribute.value = rebaseCss(attribute.value, fileUrl);
    }
  }

  if (element.localName === "style") {
    element.textContent = rebaseCss(element.textContent, fileUrl);
  }
}

/**
 * Asks without the warning that a missing file otherwise gets.
 * @param {string} url
 */
export function exists(url) {
  const request = new XMLHttpRequest();
  request.open("HEAD", url, false);
  request.send();
  return request.status === 200;
}

/**
 * Projects count such a path from either the page's folder or the file's own, so both are tried.
 * @param {string} path
 * @param {string} fileUrl
 * @param {boolean} prefersOwnFolder
 */
export function resolve(path, fileUrl, prefersOwnFolder = false) {
  const written = path.trim();
  if (NOT_A_PATH.test(written)) {
    return path;
  }

  const fromFile = new URL(written, fileUrl).href;
  const fromPage = new URL(written, document.baseURI).href;
  if (fromFile === fromPage) {
    return path;
  }

  if (written.startsWith("../")) {
    return fromFile;
  }

  const places = prefersOwnFolder || written.startsWith("./") ? [fromFile, fromPage] : [fromPage, fromFile];
  return places.find(exists) ?? path;
}

/**
 * @param {string} css
 * @param {string} fileUrl
 */
function rebaseCss(css, fileUrl) {
  return css.replace(CSS_PATH, (all, opening, double, single, bare) => {
    const path = double ?? single ?? bare;
    const resolved = resolve(path, fileUrl);
    return resolved === path ? all : `${opening}"${resolved}"`;
  });
}
