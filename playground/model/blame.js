// Finds the parts of a scene that a problem names.

import { position } from "./scene.js";
import { extentOf, stretchOf } from "./shapes.js";
import { between, boundingBox } from "./vec.js";

/** @import { Problem, Scene, State, XY } from "../types.js" */

/**
 * @typedef {object} Blame
 * @property {number} [point]
 * @property {number} [constraint]
 * @property {XY[]} [chord] The blocked chord that starts at the point.
 * @property {XY} [anchor] Where the message belongs.
 */

/** @type {(problem: Problem, scene: Scene, list: "points" | "constraints") => number | undefined} */
function indexIn(problem, scene, list) {
  const [, name, step] = (problem.pointer ?? "").split("/");
  const index = name === list ? Number(step) : list === "constraints" ? problem.constraint : undefined;
  return index !== undefined && index < scene[list].length ? index : undefined;
}

/** @type {(state: State) => Blame} */
export function blameOf({ outcome, scene, view }) {
  const problem = outcome?.main.problem;
  if (!problem) return {};
  const point = indexIn(problem, scene, "points");
  const constraint = indexIn(problem, scene, "constraints");
  if (point !== undefined) {
    const [at, next] = [point, (point + 1) % scene.points.length].map((i) => position(scene.points[i]));
    const chord = problem.code === "guide_blocked" ? [at, next] : undefined;
    return { point, constraint, chord, anchor: chord ? (problem.location ?? at) : at };
  }
  if (problem.location || constraint === undefined) return { constraint, anchor: problem.location };
  const shape = scene.constraints[constraint];
  const [low, high] = boundingBox(shape.type === "line" ? stretchOf(shape, view.center, 0) : extentOf(shape));
  return { constraint, anchor: between(low, high, 0.5) };
}
