// The page draws what Python says, and forwards input to it. It has no rules of its own.

import { byId, fitCaption } from "./controls.js";
import { draw, hush, state, tell } from "./drawing.js";
import { listenToEditor, showText } from "./editor.js";
import { connect, EngineError } from "./engine.js";
import { effects, listen } from "./input.js";
import * as keeping from "./keeping.js";
import { changedRooms, forgetZooms, listenToGestures, panelOf } from "./pictures.js";

/** @typedef {import("./input.js").Request} Request */

/** After this many milliseconds, a request can be stopped. */
const PATIENCE = 1200;

const { dataset } = document.body;
let loading = false;
const engine = connect((text) => {
  loading = Boolean(text);
  byId("loading").textContent = text;
});
/** @type {{request: Request, replaceable: boolean, drawn?: Promise<void>}[]} */
let queue = [];
/** @type {Request | null} */
let current = null;
/** @type {import("./drawing.js").Reply[]} Python's replies to inputs that have not come yet. */
let ahead = [];
/** @type {ReturnType<typeof setTimeout> | undefined} */
let player;
/** Has the user done anything? Until then the page leaves the focus alone, as it may be in a frame. */
let used = false;

const typedAnswer = () => byId("answer").querySelector("input")?.value ?? null;

/** @param {Request} request */
function send(request, replaceable = false) {
  const last = queue.at(-1);
  if (replaceable && last?.replaceable && last.request.do === request.do) queue.pop();
  const panel = document.activeElement && panelOf(document.activeElement);
  const entered = byId("dialog").querySelector("input")?.value;
  queue.push({ request: { typed: typedAnswer(), ...request, entered, panel }, replaceable });
  work();
}

async function work() {
  if (!byId("failure").hidden) return;
  if (!current || current.do === "foresee") drawAhead();
  if (current) return;
  const { request, drawn } = queue.shift() ?? {};
  dataset.busy = String(Boolean(request));
  if (!request) return;
  current = request;
  if (request.do !== "foresee") ahead = [];
  const timer = setInterval(() => {
    byId("busy").hidden = loading;
  }, PATIENCE);
  try {
    await drawn;
    const reply = await engine.request({ ...request, foreseen: Boolean(drawn) });
    if (reply.inputs) ahead.push(reply);
    else show(reply, request);
    if (reply.foreseeable && !queue.length) send({ do: "foresee" });
  } catch (error) {
    fail(/** @type {Error} */ (error));
  } finally {
    clearInterval(timer);
    byId("busy").hidden = true;
    current = null;
    work();
  }
}

/** If Python has foreseen the next input, paint its reply now, and tell Python afterwards. */
function drawAhead() {
  const next = queue.at(0);
  if (!next || next.drawn) return;
  const { request } = next;
  const reply = ahead.find(({ inputs }) => inputs?.includes(`${request.do} ${request.value}`));
  if (!reply) return;
  draw(reply, used);
  dataset.step = String(state.position?.at);
  next.replaceable = false;
  next.drawn = new Promise((painted) => {
    requestAnimationFrame(() => setTimeout(painted));
    setTimeout(painted, 100); // A page that is out of sight has no frames.
  }).then(() => follow(reply, request));
}

/**
 * @param {import("./drawing.js").Reply} reply
 * @param {Request} request
 */
function show(reply, request) {
  if (request.do !== "open" && reply.state?.entry !== undefined) forgetZooms();
  // What is being typed is newer than what an opening has read.
  if (request.do === "open" && keeping.place(false).draft !== request.draft)
    delete reply.state?.text;
  // On a page of its own, a question takes typing at once.
  draw(reply, used || (parent === window && reply.state?.page?.[2] === "typed"));
  const field = byId("answer").querySelector("input");
  if (field && request.do === "open") field.value = String(request.typed ?? "");
  follow(reply, request);
}

/**
 * All that a reply asks for, but for drawing.
 * @param {import("./drawing.js").Reply} reply
 * @param {Request} request
 */
function follow(reply, request) {
  const another = request.do !== "open" && reply.state?.systems !== undefined;
  const moved = request.do !== "open" && reply.state?.entry !== undefined;
  const step = state.linkedStep === null ? "" : `&step=${state.linkedStep}`;
  keeping.keepAddress(state.link ? state.link + step : "", moved, another);
  keeping.keepAnswer(typedAnswer());
  keeping.appendProgress(reply.progress ?? []);
  if (reply.effect) effects[reply.effect]();
  if (reply.download) save(reply.download);
  Object.assign(dataset, { live: "true", step: state.position?.at ?? "" });

  if (request.do === "tick" || reply.state?.position !== undefined) clearTimeout(player);
  if (state.position?.playing && (request.do === "tick" || reply.state?.position)) {
    player = setTimeout(() => send({ do: "tick" }, true), 1000 / state.position.speed);
  }
  if (request.do !== "measure") measure();
  if (state.computing && !queue.length) send({ do: "compute" }, true);
}

function measure() {
  const rooms = dataset.live && changedRooms();
  if (rooms) send({ do: "measure", rooms }, true);
}

/** @param {{name: string, data: string}} file */
function save({ name, data }) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {Error} error */
function fail(error) {
  const kind = error instanceof EngineError ? error.kind : "";
  if (kind === "unreachable" || kind === "ended") {
    /** @type {HTMLDialogElement} */ (byId("dialog")).close();
    byId("failure-text").textContent = error.message;
    byId("failure").hidden = false;
  } else if (kind !== "stopped") tell([[error.message, true]]);
  if (!kind) console.error(error);
}

/**
 * Start a session on the address, with whatever was being typed.
 * @param {boolean} moved See `keeping.place`.
 * @param {string} [stopped] What ran away, and must not be run again.
 */
function open(moved, stopped) {
  queue = [];
  byId("failure").hidden = true;
  send({ do: "open", ...keeping.place(moved), stopped, progress: keeping.readProgress() });
}

/** @param {string} [stopped] */
function restart(stopped) {
  queue = [];
  engine.restart().then(() => open(false, stopped));
}

byId("unstarted").remove();
keeping.recallTheme();
engine.preview.then((reply) => {
  const { address, draft } = keeping.place(false);
  if (reply && !dataset.live && address.length < 2 && draft === null) draw(reply, false);
});
if (keeping.place(false).draft !== null) showText(keeping.place(false).draft);
listen((request, replaceable) => {
  used = true;
  send(request, replaceable);
}, fail);
listenToEditor(keeping.keepDraft, (value) => send({ do: "text", value }, true));
listenToGestures();
byId("stop").addEventListener("click", () => {
  const { draft } = keeping.place(false);
  restart(current?.do === "open" && (draft === null || current.stopped) ? "address" : "draft");
});
addEventListener("keydown", ({ key }) => {
  if (key === "Escape" && !byId("busy").hidden) byId("stop").click();
});
byId("answer").addEventListener("input", () => keeping.keepAnswer(typedAnswer()));
byId("retry").addEventListener("click", () => restart());
addEventListener("popstate", () => {
  forgetZooms();
  hush();
  open(true);
});
new ResizeObserver(() => {
  measure();
  fitCaption();
}).observe(byId("board"));
open(false);
