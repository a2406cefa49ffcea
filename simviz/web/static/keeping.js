// What outlives the page: its address, the text being typed, the learner's progress and the theme.

import { byId } from "./controls.js";

const PROGRESS = "simviz.progress";
const THEME = "simviz.theme";
/** A change of address costs a browser more than a step, so a run of steps writes only its ends. */
const PAUSE = 200;

let address = location.hash;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let waiting;
/** @type {string | null} */
let draft = history.state?.draft ?? null;
/** @type {string | null} The answer to a question, as far as it has been typed. */
let typed = history.state?.typed ?? null;

/** @param {"pushState" | "replaceState"} how */
function write(how = "replaceState") {
  try {
    history[how]({ draft, typed }, "", address || location.pathname + location.search);
  } catch {
    // A sandboxed frame has no history. The page works without.
  }
}

/**
 * @param {string} wanted
 * @param {boolean} moved It is another place, so the back button returns to this one.
 * @param {boolean} another It has another system, so what was typed stays behind.
 */
export function keepAddress(wanted, moved, another) {
  if (moved) {
    write();
    [address, draft] = [wanted, another ? null : draft];
    write("pushState");
  } else if (wanted !== address) {
    address = wanted;
    if (waiting === undefined) write();
    clearTimeout(waiting);
    waiting = setTimeout(() => {
      waiting = undefined;
      if (location.hash !== address) write();
    }, PAUSE);
  }
}

/**
 * The history entry holds what is typed, good or not, so a reload finds it with storage blocked.
 * @param {string} text
 */
export function keepDraft(text) {
  draft = text;
  write();
}

/** @param {string | null} text */
export function keepAnswer(text) {
  if (text === typed) return;
  typed = text;
  write();
}

/** @param {boolean} moved The user has gone to another entry of the history, or typed an address. */
export function place(moved) {
  if (moved) {
    address = location.hash;
    ({ draft = null, typed = null } = history.state ?? {});
  }
  return { address, draft, typed };
}

/** @returns {string[] | null} The lines of the log, each with its format; null if storage is blocked. */
export function readProgress() {
  try {
    return (localStorage.getItem(PROGRESS) ?? "").split("\n").filter(Boolean);
  } catch {
    return null;
  }
}

/** @param {string[]} lines */
export function appendProgress(lines) {
  if (!lines.length) return;
  try {
    localStorage.setItem(PROGRESS, [...(readProgress() ?? []), ...lines].join("\n"));
  } catch {
    byId("unstored").hidden = false;
  }
}

export function switchTheme() {
  const root = document.documentElement;
  root.dataset.theme = getComputedStyle(root).colorScheme === "dark" ? "light" : "dark";
  try {
    localStorage.setItem(THEME, root.dataset.theme);
  } catch {
    // The choice then lasts as long as the page.
  }
}

export function recallTheme() {
  try {
    const theme = localStorage.getItem(THEME);
    if (theme) document.documentElement.dataset.theme = theme;
  } catch {
    // The system's choice stands.
  }
}
