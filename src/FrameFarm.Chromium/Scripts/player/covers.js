// Changes how the page looks for one capture. All is put back before the page's scripts run again.

/** @type {(() => void)[]} */
const undoings = [];

export function uncover() {
  undoings.splice(0).forEach((undo) => undo());
}

/**
 * An animation reaches pseudo-elements too, and changes nothing in the document.
 * @param {Element} element
 * @param {Record<string, string>} values By the names that scripts have for properties.
 * @param {string | null} pseudoElement
 */
export function overrideStyle(element, values, pseudoElement = null) {
  const animation = element.animate([values, values], { fill: "both", pseudoElement });
  undoings.push(() => animation.cancel());
}

/**
 * @param {Attr} attribute
 * @param {string} value
 */
export function overrideAttribute(attribute, value) {
  const former = attribute.value;
  undoings.push(() => (attribute.value = former));
  attribute.value = value;
}
