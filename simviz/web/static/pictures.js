// The SVG panels: frame each picture in its room, and pan and zoom over it.

import { byId } from "./controls.js";

/**
 * The part `box` of the drawing is shown at `size`, and was drawn for `room`. Lengths are in
 * sixteenths of a rem, so that pictures grow with the text.
 * @typedef {object} Picture
 * @property {[number, number]} room
 * @property {[number, number]} size
 * @property {[number, number, number, number]} box
 * @property {[number, number]} focus What to scroll to.
 */

/** @typedef {{scale: number, x: number, y: number}} Zoom `x` and `y` are shares of the box. */

const FITTED = { scale: 1, x: 0.5, y: 0.5 };
/** @type {Map<string, Picture>} */
const pictures = new Map();
/** @type {Map<string, Zoom>} */
const zooms = new Map();

const unit = () => parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;

/** @param {Element} inside */
export const panelOf = (inside) =>
  /** @type {HTMLElement | null} */ (inside.closest("[data-panel]"))?.dataset.panel;

/**
 * @param {string} name
 * @param {Picture} picture
 */
export function placePicture(name, picture) {
  pictures.set(name, picture);
  const [width, height] = picture.size.map((side, i) =>
    side > picture.room[i] + 0.5 ? `${side / 16}rem` : "100%",
  );
  Object.assign(byId(`picture-${name}`).style, { width, height });
  frame(name);
}

/**
 * Scroll a picture that is larger than its room to what the step is about.
 * @param {string} name
 */
export function followFocus(name) {
  const { size, room, box, focus } = /** @type {Picture} */ (pictures.get(name));
  if (size[0] <= room[0] && size[1] <= room[1]) return;
  const [left, top] = focus.map((at, i) => {
    const wanted = ((at - box[i]) * size[i]) / box[i + 2];
    return wanted < room[i] - 60 ? 0 : (wanted - room[i] / 2) * unit();
  });
  byId(`body-${name}`).scrollTo(left, top);
}

/** Keep the headings of a matrix in view, however it is scrolled. */
export function pinHeadings() {
  for (const group of document.querySelectorAll("[data-pinned]")) {
    const name = panelOf(group) ?? "";
    const { box, size } = /** @type {Picture} */ (pictures.get(name));
    const { scrollLeft, scrollTop } = byId(`body-${name}`);
    const scale = box[2] / size[0] / unit();
    const axes = group.getAttribute("data-pinned") ?? "";
    const by = [axes.includes("x") ? scrollLeft : 0, axes.includes("y") ? scrollTop : 0];
    group.setAttribute("transform", `translate(${by.map((length) => length * scale)})`);
  }
}

/** @returns {Record<string, number[]> | null} The size of every room, if one has changed. */
export function changedRooms() {
  /** @type {Record<string, number[]>} */
  const rooms = {};
  let changed = false;
  for (const [name, { room }] of pictures) {
    const body = document.getElementById(`body-${name}`);
    if (!body?.offsetHeight) continue;
    rooms[name] = [body.offsetWidth, body.offsetHeight].map((side) => Math.max(60, side / unit()));
    changed ||= rooms[name].some((side, i) => Math.abs(side - room[i]) > 1.5);
  }
  return changed ? rooms : null;
}

/** @param {string} name */
function frame(name) {
  const [left, top, width, height] = /** @type {Picture} */ (pictures.get(name)).box;
  const { scale, x, y } = zooms.get(name) ?? FITTED;
  const box = [left + (x - 0.5 / scale) * width, top + (y - 0.5 / scale) * height];
  const [svg, viewBox] = [
    byId(`picture-${name}`),
    [...box, width / scale, height / scale].join(" "),
  ];
  // Setting it, even to what it is, lays out all the text again.
  if (svg.getAttribute("viewBox") !== viewBox) svg.setAttribute("viewBox", viewBox);
  byId(`body-${name}`).classList.toggle("zoomed", scale > 1);
}

/**
 * Zoom about a point and then pan. Both are shares of the room, the point from its centre.
 * @param {string | undefined} name
 * @param {number} factor 0 fits the whole.
 */
export function zoom(name, factor, about = [0, 0], pan = [0, 0]) {
  if (!name || !document.querySelector(`#body-${name}.zoomable`)) return;
  const old = zooms.get(name) ?? FITTED;
  const scale = Math.max(1, Math.min(old.scale * factor, 60));
  const [x, y] = [old.x, old.y].map((centre, i) => {
    const moved = centre + about[i] * (1 / old.scale - 1 / scale) + pan[i] / scale;
    return Math.max(0.5 / scale, Math.min(moved, 1 - 0.5 / scale));
  });
  zooms.set(name, { scale, x, y });
  frame(name);
}

export function forgetZooms() {
  zooms.clear();
}

/** The wheel zooms, a drag pans, and two fingers do both. */
export function listenToGestures() {
  const board = byId("board");
  /** @type {Map<number, PointerEvent>} */
  const held = new Map();
  let dragged = 0;

  /** @param {MouseEvent} event */
  function locate(event) {
    const room = /** @type {Element} */ (event.target).closest(".zoomable");
    if (!room) return null;
    const { left, top, width, height } = room.getBoundingClientRect();
    const about = [(event.clientX - left) / width - 0.5, (event.clientY - top) / height - 0.5];
    return { name: panelOf(room), about, width, height };
  }

  board.addEventListener(
    "wheel",
    (event) => {
      const place = locate(event);
      // Where the page itself scrolls, the plain wheel is the page's.
      if (!place || (document.body.scrollHeight > innerHeight + 1 && !event.ctrlKey)) return;
      event.preventDefault();
      zoom(place.name, 1.002 ** -(event.deltaMode ? 30 * event.deltaY : event.deltaY), place.about);
    },
    { passive: false },
  );
  board.addEventListener("scroll", pinHeadings, true);
  board.addEventListener("pointerdown", (event) => {
    dragged = 0;
    if (locate(event)) held.set(event.pointerId, event);
  });
  board.addEventListener("pointermove", (event) => {
    const [last, place] = [held.get(event.pointerId), locate(event)];
    if (!last || !place) return;
    const other = [...held.values()].find((pointer) => pointer !== last);
    /** @param {PointerEvent} one */
    const gap = (one) => (other ? Math.hypot(one.x - other.x, one.y - other.y) || 1 : 1);
    const [dx, dy] = [(last.x - event.x) / held.size, (last.y - event.y) / held.size];
    dragged += Math.hypot(dx, dy);
    zoom(place.name, gap(event) / gap(last), place.about, [dx / place.width, dy / place.height]);
    held.set(event.pointerId, event);
  });
  for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
    addEventListener(type, (event) => held.delete(event.pointerId));
  }
  board.addEventListener("click", (event) => {
    const target = /** @type {HTMLElement} */ (event.target);
    if (target.dataset.zoom)
      zoom(panelOf(target), [1 / 1.5, 0, 1.5][Number(target.dataset.zoom) + 1]);
    else if (dragged > 6 && locate(event)) event.stopPropagation();
  });
}
