// Put a reply from Python on the page.

import { byId, fitCaption, followLine, showPosition } from "./controls.js";
import { showFault, showText } from "./editor.js";
import { fill } from "./lists.js";
import { followFocus, pinHeadings, placePicture } from "./pictures.js";

/**
 * @typedef {object} State
 * @property {string} kind Of page: "run", "text" or "beside".
 * @property {string} section
 * @property {string} title
 * @property {string[]} keys Those that do something now.
 * @property {string} link The address, less its step.
 * @property {number | null} linkedStep
 * @property {number} systems How many have been shown.
 * @property {number} entry Changes when the browser's history is to get another.
 * @property {string} marks The kind of thing that the question is about, if it is one to mark.
 * @property {boolean} stale The panels are not of the text in the editor.
 * @property {[number, number, string]} page What tells one page from the next, and what to focus.
 * @property {import("./controls.js").Position | null} position
 * @property {boolean} computing
 * @property {string | null} text
 * @property {number | null} faultyLine
 */

/**
 * Only what has changed is sent. Python has escaped all text in the markup.
 * @typedef {object} Reply
 * @property {Record<string, string>} [html] By the id of the element that holds it.
 * @property {Record<string, import("./lists.js").List>} [lists] Likewise.
 * @property {Record<string, import("./pictures.js").Picture>} [pictures]
 * @property {Partial<State>} [state]
 * @property {[text: string, problem: boolean][]} messages
 * @property {string[]} [progress]
 * @property {string | null} [effect]
 * @property {{name: string, data: string}} [download]
 * @property {boolean} [foreseeable] Python has a further guess at the next input.
 * @property {string[]} [inputs] It is the reply to any of these, which have yet to come.
 */

/** @type {Partial<State>} */
export const state = { keys: [] };
const dialog = /** @type {HTMLDialogElement} */ (byId("dialog"));

/**
 * @param {Reply} reply
 * @param {boolean} focusing May it move the focus?
 */
export function draw(reply, focusing) {
  const { html = {}, lists = {}, pictures = {}, state: news = {}, messages } = reply;
  const focused = document.activeElement?.id;
  Object.assign(state, news);
  for (const [id, markup] of Object.entries(html)) byId(id).innerHTML = markup;
  for (const [id, list] of Object.entries(lists)) fill(byId(id), list);
  for (const [name, picture] of Object.entries(pictures)) placePicture(name, picture);
  if (news.kind) document.body.dataset.kind = news.kind;
  if (news.stale !== undefined) document.body.dataset.stale = String(news.stale);
  if (news.marks !== undefined) document.body.dataset.marks = news.marks;
  if (news.title) document.title = news.title;
  if (news.section) showSection(news.section);
  if (news.text !== undefined) showText(news.text);
  if (news.faultyLine !== undefined) showFault(news.faultyLine);
  if (state.position && (news.position || html.controls)) showPosition(state.position);
  tell(messages);

  // What follows needs the layout, so it comes after every change.
  if (html.dialog === "") dialog.close();
  if (html.dialog) openDialog();
  for (const name of Object.keys(pictures)) followFocus(name);
  pinHeadings();
  if (lists["lines-code"]) followLine(byId("body-code"));
  if (html.caption) fitCaption();
  if (news.page) byId("text").scrollTop = 0;
  if (news.page && focusing) scrollTo(0, 0);
  if (html.text) showWanted();
  if (focusing && !dialog.open) refocus(news.page ? undefined : focused);
}

/**
 * The element that had the focus may have been written anew, or be gone.
 * @param {string | undefined} id
 */
function refocus(id) {
  if (id !== undefined && document.activeElement !== document.body) return;
  const usual = state.page?.[2];
  // Among options, the focus follows the cursor, so that Enter takes the one that is lit.
  const same = id?.startsWith("option-")
    ? /** @type {HTMLElement | null} */ (document.querySelector("#text .choices .accent"))
    : document.getElementById(id ?? "");
  const wanted = same ?? document.getElementById(usual ?? "");
  wanted?.focus({ preventScroll: true, focusVisible: false });
}

let wantedText = "";

/** Scroll to a verdict or a cursor when it is new. Marking under an old one must not scroll. */
function showWanted() {
  const wanted = [...byId("text").querySelectorAll(".wanted, .choices .accent")];
  const text = wanted.map((part) => part.textContent).join();
  if (text !== wantedText) {
    for (const part of wanted.reverse()) part.scrollIntoView({ block: "nearest" });
  }
  wantedText = text;
}

function openDialog() {
  if (!dialog.open) dialog.showModal();
  const first = /** @type {HTMLElement | null} */ (dialog.querySelector("[autofocus]"));
  // A keyboard on the screen would cover the words that can be tapped.
  const tapped = matchMedia("(pointer: coarse)").matches && dialog.querySelector(".words button");
  /** @type {HTMLElement | null} */ (tapped || first)?.focus();
  if (tapped) return;
  if (first instanceof HTMLInputElement && first.type === "text") {
    first.setSelectionRange(first.value.endsWith(" ") ? first.value.length : 0, first.value.length);
  }
}

/** @param {string} section */
function showSection(section) {
  for (const button of byId("sections").querySelectorAll("button")) {
    button.ariaCurrent = button.dataset.value === section ? "page" : null;
  }
}

/** @param {Reply["messages"]} messages They stay until the next input. */
export function tell(messages) {
  for (const [text, problem] of messages) {
    const line = document.createElement("p");
    line.textContent = text;
    line.classList.toggle("bad", problem);
    byId("messages").append(line);
  }
}

export function hush() {
  byId("messages").replaceChildren();
  byId("unstored").hidden = true;
}
