// What the page says: its status, and passing notices.

import { find, html, onClick, prose, setChildren } from "../dom.js";
import { problemOf } from "../io/api.js";
import { counted, figure } from "../model/numbers.js";
import { state, watch } from "../model/store.js";

const NOTICE_MILLISECONDS = 3500;
/** A gap below this fraction of the curve's length is a touch, but for rounding. */
const TOUCHING = 1e-6;

const notice = find("notice", HTMLElement);
let noticeTimer = 0;

/**
 * Shows a notice. One with details stays until it is dismissed.
 * @type {(title: string, details?: string[], failed?: boolean) => void}
 */
export function notify(title, details = [], failed = false) {
  const lines = [html("strong", {}, [title]), ...details.map((detail) => html("p", {}, prose(detail)))];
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

  const touches = gap !== null && gap < TOUCHING * reply.report.length && !scene.clearance;
  const clear = gap === null ? [] : [touches ? "touches, never crosses" : `clear by ${figure(gap)}`];
  const warnings = reply.warnings?.length ? [counted(reply.warnings.length, "warning")] : [];
  return ["solved", [reply.continuity, ...clear, ...warnings, `${Math.ceil(outcome.milliseconds)} ms`].join(" · ")];
}

/** @type {() => void} */
function showStatus() {
  const status = find("status", HTMLElement);
  [status.dataset.kind, status.textContent] = statusOf();
}

/** @type {() => void} */
export function mountMessages() {
  watch(["outcome", "scene"], showStatus);
  onClick("dismiss", () => (notice.hidden = true));
}
