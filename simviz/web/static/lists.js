// Long lists of which a step changes little: the shapes of a picture, a key, the pseudocode.

/** @typedef {(string | number)[]} List Each child's markup, or the place where it already is. */

/** Milliseconds, as in panels.css. Changes that come faster are shown at once, or they would blur. */
const EASING = 220;
/** @type {WeakMap<Element, Element[]>} Reading them from the document would take longer. */
const children = new WeakMap();
/** @type {WeakMap<Element, number>} When something in each list last lit up. */
const litAt = new WeakMap();

/**
 * A child that stays keeps its element, which the browser need not style or lay out again.
 * @param {Element} parent
 * @param {List} list
 */
export function fill(parent, list) {
  const before = children.get(parent) ?? [];
  const scratch = document.createElementNS(parent.namespaceURI, parent.localName);
  scratch.innerHTML = list.filter((child) => typeof child === "string").join("");
  if (scratch.childElementCount < list.length) ease(parent, scratch.querySelectorAll(".lit"));

  const kept = new Set(list);
  for (const [place, child] of before.entries()) if (!kept.has(place)) child.remove();
  /** @type {Element[]} */
  const now = [];
  // From the end, each goes before its successor. An old child that is in order need not move.
  let settled = before.length;
  for (const item of list.toReversed()) {
    const child = typeof item === "string" ? scratch.lastElementChild : before[item];
    if (typeof item === "number" && item < settled) settled = item;
    else parent.insertBefore(/** @type {Element} */ (child), now.at(-1) ?? null);
    now.push(/** @type {Element} */ (child));
  }
  children.set(parent, now.reverse());
}

/**
 * @param {Element} parent
 * @param {NodeListOf<Element>} lit
 */
function ease(parent, lit) {
  if (!lit.length) return;
  const hurried = performance.now() - (litAt.get(parent) ?? -EASING) < EASING;
  litAt.set(parent, performance.now());
  if (!hurried) for (const shape of lit) shape.classList.add("new");
}
