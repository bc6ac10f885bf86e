/** @type {Record<string, string>} The id of the button that each key presses. */
const BUTTONS = { arrowleft: "rewind", arrowright: "next", " ": "next", m: "sound" };

/**
 * Makes keys press the player's buttons. A control that was clicked does not keep them for itself. One that
 * was reached with Tab does, so that the player can be worked with no pointer.
 * @param {(id: string) => HTMLElement} find
 */
export function listenForKeys(find) {
  let wasTabbedTo = false;
  addEventListener("pointerdown", () => (wasTabbedTo = false));
  addEventListener("keydown", (event) => {
    const { key, target } = event;
    wasTabbedTo ||= key === "Tab";
    const isControls =
      target instanceof HTMLSelectElement || (key === " " && target instanceof HTMLButtonElement);
    const isBrowsers = event.ctrlKey || event.metaKey || event.altKey;
    const button = buttonFor(key);
    if (!button || isBrowsers || (isControls && wasTabbedTo)) {
      return;
    }

    event.preventDefault();
    if (isControls) {
      target.blur();
    }

    button.click();
  });

  /** @param {string} key */
  function buttonFor(key) {
    if (/^[1-9]$/.test(key)) {
      return find("choices").querySelectorAll("button")[Number(key) - 1];
    }

    const id = key === " " && !find("play").hidden ? "play" : BUTTONS[key.toLowerCase()];
    return id ? find(id) : undefined;
  }
}
