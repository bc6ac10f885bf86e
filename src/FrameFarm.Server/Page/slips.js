// Keeps a slip of the hand from doing what the user did not mean.

export function guardAgainstSlips() {
  addEventListener("click", dropSecondClick, { capture: true });
  addEventListener("dragover", refuseStrayFiles);
  addEventListener("drop", refuseStrayFiles);
}

/**
 * The second click of a double click does not reach what is marked data-once, even if the first was
 * elsewhere.
 * @param {MouseEvent} event
 */
function dropSecondClick(event) {
  if (event.detail > 1 && event.target instanceof Element && event.target.closest("[data-once]")) {
    event.preventDefault();
    event.stopPropagation();
  }
}

/**
 * A browser opens a file that is dropped where nothing takes it, and a form that was filled in would be lost.
 * @param {DragEvent} event
 */
function refuseStrayFiles(event) {
  const isOnChooser = event.target instanceof HTMLInputElement && event.target.type === "file";
  if (event.dataTransfer?.types.includes("Files") && !isOnChooser) {
    event.preventDefault();
  }
}
