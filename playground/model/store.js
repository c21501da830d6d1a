// The page's state. Input calls `update`; whatever shows the state `watch`es it, and runs at most once a frame.

/** @import { Scene, State } from "../types.js" */

/** @type {Scene} */
export const EMPTY_SCENE = { points: [], constraints: [], scheme: { type: "fair" } };

/** @type {Readonly<State>} */
export const state = {
  scene: EMPTY_SCENE,
  title: "untitled",
  gesture: null,
  compare: "",
  outcome: null,
  solving: false,
  view: { center: [0, 0], scale: 50, width: 1, height: 1 },
  layers: { unconstrained: true, band: true, comb: true, controls: false, guide: false },
  tool: "select",
  draft: [],
  cursor: null,
  selection: null,
  probe: null,
  segment: null,
  tab: "plot",
};

/** @type {{ keys: (keyof State)[], seen: unknown[] | null, run: () => void }[]} */
const watchers = [];
let scheduled = false;

/** @type {() => void} */
function flush() {
  scheduled = false;
  for (const watcher of watchers) {
    const values = watcher.keys.map((key) => state[key]);
    if (watcher.seen?.every((value, i) => value === values[i])) continue;
    watcher.seen = values;
    watcher.run();
  }
}

/** @type {(changes: Partial<State>) => void} */
export function update(changes) {
  Object.assign(state, changes);
  if (!scheduled) requestAnimationFrame(flush);
  scheduled = true;
}

/**
 * Calls `run` in the next frame, and again whenever one of `keys` has changed.
 * @type {(keys: (keyof State)[], run: () => void) => void}
 */
export function watch(keys, run) {
  watchers.push({ keys, seen: null, run });
  update({});
}
