// A problem's message, beside its cause on the canvas.

import { find, html, prose, setChildren } from "../dom.js";
import { blameOf } from "../model/blame.js";
import { state, watch } from "../model/store.js";
import { distance } from "../model/vec.js";
import { toPixels } from "../model/view.js";

/** @import { XY } from "../types.js" */

/** The room around the cause, and between the message and the canvas's edges. The tools are at the top. */
const GAP = { cause: 20, side: 12, top: 60 };
/** The message moves a pixel further from its anchor to uncover this many square pixels of the cause. */
const AREA_PER_PIXEL = 10;

const box = find("problem", HTMLElement);

/** @type {(a: DOMRect, b: DOMRect) => number} */
const overlap = (a, b) =>
  Math.max(0, Math.min(a.right, b.right) - Math.max(a.left, b.left)) *
  Math.max(0, Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top));

/** @type {(area: DOMRect) => DOMRect} */
const widened = ({ x, y, width, height }) =>
  new DOMRect(x - GAP.cause, y - GAP.cause, width + 2 * GAP.cause, height + 2 * GAP.cause);

/**
 * The message at a place, or as near to it as the canvas allows.
 * @type {(corner: XY) => DOMRect}
 */
function placedAt([x, y]) {
  const { offsetWidth: width, offsetHeight: height } = box;
  const left = Math.max(GAP.side, Math.min(x, state.view.width - width - GAP.side));
  return new DOMRect(left, Math.max(GAP.top, Math.min(y, state.view.height - height - GAP.side)), width, height);
}

/**
 * Of the places around the highlighted parts, the one that hides least of them and is nearest.
 * @type {(anchor: XY) => DOMRect}
 */
function placedBeside([x, y]) {
  const marks = [...document.querySelectorAll("#canvas :is(.blamed .solid, .blamed-chord, .blamed-point)")];
  const causes = marks.flatMap((mark) => (mark instanceof SVGGraphicsElement ? [mark.getBBox()] : []));
  const areas = [new DOMRect(x, y), ...causes].map(widened);
  const { offsetWidth: width, offsetHeight: height } = box;
  const places = areas.flatMap(({ left, right, top, bottom }) => [
    placedAt([x - width / 2, top - height]),
    placedAt([x - width / 2, bottom]),
    placedAt([left - width, y - height / 2]),
    placedAt([right, y - height / 2]),
  ]);
  /** @type {(place: DOMRect) => number} */
  const cost = (place) =>
    areas.reduce((sum, area) => sum + overlap(place, area), 0) +
    AREA_PER_PIXEL * distance([place.x + width / 2, place.y + height / 2], [x, y]);
  return places.reduce((best, place) => (cost(place) < cost(best) ? place : best));
}

/** The message last shown. It is only rewritten when it changes, since screen readers announce it each time. */
let shown = "";

/** @type {() => void} */
function showProblem() {
  const problem = state.outcome?.main.problem;
  box.hidden = !problem;
  if (!problem) return;
  const { title, detail, pointer } = problem;
  if (shown !== JSON.stringify(problem)) {
    shown = JSON.stringify(problem);
    setChildren(box, [
      html("strong", {}, [title]),
      html("p", {}, prose(detail)),
      pointer && html("small", {}, [pointer]),
    ]);
  }
  const { anchor } = blameOf(state);
  const { view } = state;
  const { x, y } = anchor ? placedBeside(toPixels(view, anchor)) : placedAt([(view.width - box.offsetWidth) / 2, 0]);
  box.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
}

/** @type {() => void} */
export function mountProblem() {
  watch(["outcome", "scene", "view"], showProblem);
}
