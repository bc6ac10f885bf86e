import { make, part, say } from "./dom.js";

const NEWS_MILLISECONDS = 6000;

/** @type {Map<unknown, string>} What is wrong with the server, by who has noticed it. */
const troubles = new Map();

/**
 * The banner stays for as long as anyone has a trouble.
 * @param {unknown} witness
 * @param {string | null} trouble Null once it is over.
 */
export function noteTrouble(witness, trouble) {
  if (trouble === null) {
    troubles.delete(witness);
  } else {
    troubles.set(witness, trouble);
  }

  say(part("offline"), [...troubles.values()][0]);
}

/**
 * Shows a message over the page, until it is closed or removed.
 * @param {"news" | "error"} tone
 * @param {string} text
 * @param {string} [subject] What it is about, such as a file.
 */
export function announce(tone, text, subject) {
  const place = subject ? [make("code", { className: "place" }, subject)] : [];
  const close = make("button", { className: "plain", ariaLabel: "Close", title: "Close" }, "×");
  const message = make("li", { className: `problem ${tone}` }, make("div", {}, ...place, text), close);
  close.addEventListener("click", () => message.remove());
  part("messages").append(message);
  message.scrollIntoView({ block: "nearest" });
  return message;
}

/**
 * Shows good news for a while, in place of the last.
 * @param {string} text
 */
export function mention(text) {
  clearMessages("passing");
  const message = announce("news", text);
  message.classList.add("passing");
  setTimeout(() => message.remove(), NEWS_MILLISECONDS);
}

/**
 * Call it when the user has moved on, or what the messages were about has changed.
 * @param {"error" | "silence" | "passing"} kind Silence is the error of a server that did not answer.
 */
export function clearMessages(kind) {
  for (const message of part("messages").querySelectorAll(`.${kind}`)) {
    message.remove();
  }
}
