import { messageOf } from "../words.js";

/**
 * The options of a job's query that a form has chosen.
 * @param {HTMLFormElement} form
 */
export function optionsIn(form) {
  const choices = new FormData(form);
  return {
    format: `${choices.get("format")}`,
    priority: `${choices.get("priority")}`,
    ...(choices.has("scriptless") ? { scripts: "false" } : {}),
  };
}

/**
 * The server's advice is for callers of its API. This puts it in terms of the page.
 * @param {unknown} error
 */
export function adviceFor(error) {
  return messageOf(error)
    .replace(/Send a zip of its folder.*/, "Drop its folder, or the story with its files.")
    .replace("give scripts=false", 'tick "Leave scripts out"');
}
