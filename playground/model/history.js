// Every change to the scene goes through here, so that it can be undone.

import { state, update } from "./store.js";
import { fitted } from "./view.js";

/** @import { Scene, State } from "../types.js" */
/** @typedef {Pick<State, "scene" | "title" | "selection">} Step */

const MOST_STEPS = 200;

/** @type {Step[]} */
const past = [];
/** @type {Step[]} */
const future = [];

/** @type {() => Step} */
const present = () => ({ scene: state.scene, title: state.title, selection: state.selection });

/**
 * Replaces the scene. Edits in a row that name the same `gesture` are undone together.
 * @type {(scene: Scene, gesture?: unknown) => void}
 */
export function edit(scene, gesture = null) {
  if (gesture === null || gesture !== state.gesture) past.push(present());
  if (past.length > MOST_STEPS) past.shift();
  future.length = 0;
  update({ scene, gesture });
}

/**
 * Opens another scene, and brings it into view.
 * @type {(scene: Scene, title: string) => void}
 */
export function openScene(scene, title) {
  // A copy, so that opening the scene that is already open counts as a change and is solved again.
  edit({ ...scene });
  const tool = scene.points.length === 0 ? "point" : "select";
  update({ title, tool, draft: [], selection: null, outcome: null, view: fitted(state.view, scene) });
}

/** @type {(from: Step[], to: Step[]) => void} */
function travel(from, to) {
  const step = from.pop();
  if (!step) return;
  to.push(present());
  if (step.title !== state.title) update({ outcome: null, view: fitted(state.view, step.scene) });
  update({ ...step, gesture: null });
}

/** @type {() => void} */
export const undo = () => travel(past, future);

/** @type {() => void} */
export const redo = () => travel(future, past);

/** @type {() => boolean} */
export const canUndo = () => past.length > 0;

/** @type {() => boolean} */
export const canRedo = () => future.length > 0;

/** @type {() => void} */
export function forgetHistory() {
  past.length = 0;
  future.length = 0;
}
