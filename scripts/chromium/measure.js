/**
 * Runs inside the page. Lists the bounding box of each element that is displayed, visible and not empty,
 * under a selector for it.
 * @returns {[string, number[]][]}
 */
export function measureBoxes() {
  /** @type {[string, number[]][]} */
  const boxes = [];
  visit(document.documentElement, ":root");
  return boxes;

  /**
   * @param {Element} element
   * @param {string} place
   */
  function visit(element, place) {
    const id = `#${CSS.escape(element.id)}`;
    const hasOwnId = element.id !== "" && document.querySelectorAll(id).length === 1;
    const selector = hasOwnId ? id : element === document.body ? "body" : place;
    const { x, y, width, height } = element.getBoundingClientRect();
    if (
      width + height > 0 &&
      element.localName !== "br" &&
      getComputedStyle(element).visibility === "visible"
    ) {
      boxes.push([selector, [x, y, width, height].map((value) => Math.round(value * 100) / 100)]);
    }

    [...element.children].forEach((child, index) => visit(child, `${selector} > :nth-child(${index + 1})`));
  }
}
