import { part } from "./dom.js";

const THEME = "framefarm-theme";

/** Shows the page light or dark, as was last chosen, and lets its button switch between them. */
export function offerThemes() {
  applyTheme();
  part("theme").addEventListener("click", switchTheme);
}

/** A choice that agrees with the system's is forgotten, so that the page follows the system again. */
function switchTheme() {
  const other = matchMedia("(prefers-color-scheme: dark)").matches ? "light" : "dark";
  localStorage.setItem(THEME, localStorage.getItem(THEME) === other ? "" : other);
  applyTheme();
}

function applyTheme() {
  document.documentElement.dataset.theme = localStorage.getItem(THEME) ?? "";
}
