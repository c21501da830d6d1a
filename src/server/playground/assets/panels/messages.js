// What the page says: the status, a problem beside its cause, and passing notices.

import { find, html, onClick, setChildren } from "../dom.js";
import { problemOf } from "../io/api.js";
import { blameOf } from "../model/blame.js";
import { figure } from "../model/numbers.js";
import { state, watch } from "../model/store.js";
import { toPixels } from "../model/view.js";

const NOTICE_MILLISECONDS = 3500;
/** The room between a problem's message and its cause, and between the message and the canvas's edges. */
const GAP = { cause: 26, side: 12, top: 60 };

const notice = find("notice", HTMLElement);
let noticeTimer = 0;

/**
 * Shows a notice. One with details stays until it is dismissed.
 * @type {(title: string, details?: string[], failed?: boolean) => void}
 */
export function notify(title, details = [], failed = false) {
  const lines = [html("strong", {}, [title]), ...details.map((detail) => html("p", {}, [detail]))];
  notice.classList.toggle("failed", failed);
  notice.hidden = false;
  setChildren(find("notice-text", HTMLElement), lines);
  clearTimeout(noticeTimer);
  if (details.length === 0) noticeTimer = setTimeout(() => (notice.hidden = true), NOTICE_MILLISECONDS);
}

/**
 * Runs something that the user asked for, and says why if it fails.
 * @type {(action: () => Promise<void>) => Promise<void>}
 */
export async function attempt(action) {
  notice.hidden = true;
  try {
    await action();
  } catch (error) {
    const { title, detail, pointer } = problemOf(error);
    notify(pointer ? `${title} at ${pointer}` : title, [detail], true);
  }
}

/** @type {() => [string, string]} */
function statusOf() {
  const { outcome, scene } = state;
  if (scene.points.length < 2) return ["idle", "A curve needs two points"];
  if (!outcome) return ["idle", "Solving…"];
  const reply = outcome.main.curve?.reply;
  if (!reply) return ["failed", "No curve"];
  const gap = reply.report.min_clearance;
  // A curve that touches is reported a rounding error away.
  const touches = gap !== null && gap < 1e-6 * reply.report.length && !scene.clearance;
  const clear = gap === null ? [] : [touches ? "touches, never crosses" : `clear by ${figure(gap)}`];
  return ["solved", [reply.continuity, ...clear, `${Math.ceil(outcome.milliseconds)} ms`].join(" · ")];
}

/** @type {() => void} */
function showStatus() {
  const status = find("status", HTMLElement);
  [status.dataset.kind, status.textContent] = statusOf();
}

/** @type {() => void} */
function showProblem() {
  const box = find("problem", HTMLElement);
  const problem = state.outcome?.main.problem;
  box.hidden = !problem;
  if (!problem) return;
  const { title, detail, pointer } = problem;
  if (box.textContent !== `${title}${pointer ?? ""}${detail}`) {
    setChildren(box, [html("strong", {}, [title]), pointer && html("code", {}, [pointer]), html("p", {}, [detail])]);
  }

  const { view } = state;
  const { anchor } = blameOf(state);
  const { offsetWidth: width, offsetHeight: height } = box;
  const [x, y] = anchor ? toPixels(view, anchor) : [view.width / 2, -Infinity];
  const above = y - GAP.cause - height;
  const top = above >= GAP.top ? above : y + GAP.cause;
  box.style.left = `${Math.max(GAP.side, Math.min(x - width / 2, view.width - width - GAP.side))}px`;
  box.style.top = `${Math.max(GAP.top, Math.min(top, view.height - height - GAP.side))}px`;
}

/** @type {() => void} */
export function mountMessages() {
  watch(["outcome", "scene"], showStatus);
  watch(["outcome", "scene", "view"], showProblem);
  onClick("dismiss", () => (notice.hidden = true));
}
