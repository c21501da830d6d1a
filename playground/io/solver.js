// Keeps the curve up to date with the scene.
//
// One call is in flight at a time, so replies cannot overtake each other. During a drag it is left to finish, and only
// the newest scene is sent after it: the curve follows as fast as the service answers. Any other change aborts it.

import { toRequest } from "../model/request.js";
import { defaultSettings } from "../model/schemes.js";
import { state, update, watch } from "../model/store.js";
import { stepsFor, trace } from "../model/trace.js";
import { problemOf, solveBatch } from "./api.js";

/** @import { Answer, Outcome, Scene } from "../types.js" */

/**
 * The request for a curve to draw. The page evaluates rational cubics itself, but needs an A-spline sampled.
 * @type {(scene: Scene) => unknown}
 */
function drawingRequest(scene) {
  const implicit = scene.scheme.type === "a-spline";
  const sampling = implicit ? { per_segment: stepsFor(scene.points.length) } : (scene.sampling ?? "none");
  return toRequest({ ...scene, sampling });
}

/** @type {(scenes: Scene[], signal?: AbortSignal) => Promise<Answer[]>} */
export async function solveScenes(scenes, signal) {
  const results = await solveBatch(scenes.map(drawingRequest), signal);
  return results.map(({ curve, problem }) => {
    if (!curve) return { problem };
    // An A-spline was sampled for drawing only, so a warning about its polyline is not about the user's request.
    const warnings = curve.warnings?.filter(
      ({ code }) => curve.scheme !== "a-spline" || code !== "polyline_cuts_constraint",
    );
    return { curve: trace({ ...curve, warnings }) };
  });
}

/** @type {(signal: AbortSignal) => Promise<Outcome>} */
async function solveState(signal) {
  const { scene, compare, layers } = state;
  /** @type {Record<string, Scene>} */
  const scenes = { main: scene };
  // `tangent` is built on its first constraint, so it has no curve without one.
  if (layers.unconstrained && scene.constraints.length > 0 && scene.scheme.type !== "tangent") {
    scenes.unconstrained = { ...scene, constraints: [], clearance: undefined, sampling: undefined };
  }
  if (compare) scenes.compared = { ...scene, ...defaultSettings(compare), sampling: undefined };

  const started = performance.now();
  const answers = await solveScenes(Object.values(scenes), signal).catch((error) => [{ problem: problemOf(error) }]);
  const named = Object.fromEntries(Object.keys(scenes).map((name, i) => [name, answers[i]]));
  return { ...named, main: answers[0], milliseconds: performance.now() - started };
}

/** @type {{ gesture: unknown, controller: AbortController, outdated: boolean } | null} */
let flight = null;

/** @type {() => Promise<void>} */
async function solve() {
  if (flight && state.gesture !== null && state.gesture === flight.gesture) {
    flight.outdated = true;
    return;
  }
  flight?.controller.abort();
  flight = null;
  if (state.scene.points.length < 2) return update({ outcome: null, solving: false });

  const { scene, gesture } = state;
  const mine = (flight = { gesture, controller: new AbortController(), outdated: false });
  update({ solving: true });
  const outcome = await solveState(mine.controller.signal);
  if (flight !== mine) return;
  flight = null;
  const sameDrag = gesture !== null && gesture === state.gesture;
  if (scene === state.scene || sameDrag) update({ outcome, solving: mine.outdated || scene !== state.scene });
  if (mine.outdated) await solve();
}

/** @type {() => void} */
export function mountSolver() {
  watch(["scene", "compare", "layers"], solve);
}
