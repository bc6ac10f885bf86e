import { part } from "../dom.js";

const TEXT_FIELDS = "textarea, input:not([type=checkbox], [type=color], [type=number])";

/** A number has no use for a space or a letter, so only these stay with its field. */
const KEYS_OF_NUMBERS = /^([\d.,+-]|Arrow.*|Home|End)$/;

/**
 * Makes keys do things until the signal. A control that was clicked does not keep them for itself. One that
 * was reached with Tab does, so that the page can be worked with no pointer.
 * @param {Record<string, (event: KeyboardEvent) => void>} actions By key, with letters in lower case.
 * @param {AbortSignal} signal
 */
export function listenForKeys(actions, signal) {
  let wasTabbedTo = false;
  addEventListener("pointerdown", () => (wasTabbedTo = false), { signal, capture: true });
  addEventListener("keydown", onKey, { signal });

  /** @param {KeyboardEvent} event */
  function onKey(event) {
    const { key, target } = event;
    wasTabbedTo ||= key === "Tab";

    // Some keyboards type a bracket with AltGr, which is told as Ctrl and Alt, or with Option.
    const isTypedWithAlt = event.altKey && (key === "[" || key === "]");
    const isBrowsers = (event.ctrlKey || event.metaKey || event.altKey) && !isTypedWithAlt;
    if (!(target instanceof HTMLElement) || target.closest("dialog") || isBrowsers || event.isComposing) {
      return;
    }

    const endsTyping = key === "Escape" || (key === "Enter" && target.matches("[type=number]"));
    if (endsTyping && target.matches("input, textarea")) {
      leaveControl();
      return;
    }

    const action = actions[key.length === 1 ? key.toLowerCase() : key];
    if (action && !keeps(target, key)) {
      event.preventDefault();
      if (!wasTabbedTo) {
        leaveControl();
      }

      action(event);
    }
  }

  /**
   * @param {HTMLElement} control
   * @param {string} key
   */
  function keeps(control, key) {
    if (control.matches("[type=number]")) {
      const isSideways = key === "ArrowLeft" || key === "ArrowRight";
      return KEYS_OF_NUMBERS.test(key) && (wasTabbedTo || !isSideways);
    }

    return (
      control.matches(TEXT_FIELDS) ||
      (wasTabbedTo && control.matches(key === " " ? "button, input, select" : "select"))
    );
  }
}

const leaveControl = () => part("preview").focus({ preventScroll: true });
