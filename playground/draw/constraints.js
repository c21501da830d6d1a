// Constraints, each with its forbidden side shaded, and the band that the clearance adds to them.

import { svg } from "../dom.js";
import { axesOf, keepsWithin, ringsOf, stretchOf } from "../model/shapes.js";
import { add, bearing, polar, subtract } from "../model/vec.js";
import { toPixels } from "../model/view.js";
import { chainInView, pair, path } from "./paths.js";

/** @import { Child } from "../dom.js" */
/** @import { Circle, Constraint, Ellipse, Grid, Line, Point, Scene, View } from "../types.js" */

/**
 * @typedef {object} Outline
 * @property {string} edge Path data for the boundary.
 * @property {string} [shade] Path data for the forbidden side, by the even-odd rule.
 * @property {boolean} [solid] Whether that side is an object to pick up, and not all the rest of the plane.
 * @property {string} [cells] Path data for a grid's blocked cells, in cells.
 * @property {string} [transform] From cells to pixels.
 */

const USUAL_THRESHOLD = 65;

/** @type {WeakMap<number[], { key: string, data: string }>} */
const cellCache = new WeakMap();

/**
 * One rectangle for each run of blocked cells in a row.
 * @type {(grid: Grid) => string}
 */
function blockedCells({ data, width, threshold, unknown }) {
  const key = `${width} ${threshold} ${unknown === "free"}`;
  const cached = cellCache.get(data);
  if (cached?.key === key) return cached.data;
  /** @type {(cell: number) => boolean} */
  const isBlocked = (cell) => (cell < 0 ? unknown !== "free" : cell >= (threshold ?? USUAL_THRESHOLD));
  let runs = "";
  for (let i = 0; width > 0 && i < data.length; i++) {
    if (!isBlocked(data[i])) continue;
    const first = i;
    while ((i + 1) % width !== 0 && i + 1 < data.length && isBlocked(data[i + 1])) i++;
    runs += `M${first % width} ${Math.floor(first / width)}h${i + 1 - first}v1h${first - i - 1}z`;
  }
  cellCache.set(data, { key, data: runs });
  return runs;
}

/** @type {(view: View) => string} */
const wholeCanvas = (view) => `M0 0H${view.width}V${view.height}H0Z`;

/** @type {(grid: Grid, view: View) => Outline} */
function gridOutline(grid, view) {
  const corner = toPixels(view, grid.origin);
  const cell = grid.resolution * view.scale;
  const edge = `M${pair(corner)}h${grid.width * cell}v${-grid.height * cell}h${-grid.width * cell}Z`;
  const transform = `matrix(${cell} 0 0 ${-cell} ${pair(corner)})`;
  return { edge, shade: wholeCanvas(view) + edge, cells: blockedCells(grid), transform };
}

/** @type {(line: Line, points: Point[], view: View) => Outline} */
function lineOutline(line, points, view) {
  const reach = Math.hypot(view.width, view.height) / view.scale;
  const [from, to] = stretchOf(line, view.center, reach);
  const away = bearing(from, to) + (keepsWithin(line, points) ? -Math.PI / 2 : Math.PI / 2);
  const depth = polar(away, reach + Math.hypot(...subtract(from, view.center)));
  return {
    edge: chainInView(view, [from, to]),
    shade: chainInView(view, [from, to, add(to, depth), add(from, depth)]),
  };
}

/** @type {(conic: Circle | Ellipse, view: View) => string} */
function conicEdge(conic, view) {
  const { radii, rotation } = axesOf(conic);
  const axis = polar(rotation, radii[0]);
  const [start, half] = [add(conic.center, axis), subtract(conic.center, axis)].map((end) => toPixels(view, end));
  const [u, v] = radii.map((radius) => Math.abs(radius) * view.scale);
  const arc = `A${u} ${v} ${(-rotation * 180) / Math.PI} 0 0 `;
  return `M${start}${arc}${half}${arc}${start}Z`;
}

/** @type {(constraint: Constraint, points: Point[], view: View) => Outline} */
export function outlineOf(constraint, points, view) {
  if (constraint.type === "grid") return gridOutline(constraint, view);
  if (constraint.type === "line") return lineOutline(constraint, points, view);
  if (constraint.type === "polyline") return { edge: chainInView(view, constraint.points) };
  const edge =
    constraint.type === "polygon"
      ? ringsOf(constraint)
          .map((ring) => `${chainInView(view, ring)}Z`)
          .join("")
      : conicEdge(constraint, view);
  return keepsWithin(constraint, points)
    ? { edge, shade: wholeCanvas(view) + edge }
    : { edge, shade: edge, solid: true };
}

/** @type {(outlines: Outline[], scene: Scene, view: View) => SVGElement} */
function drawBand(outlines, scene, view) {
  const width = 2 * (scene.clearance ?? 0) * view.scale;
  const strokes = outlines.flatMap(({ edge, cells, transform }) => [
    svg("path", { d: edge }),
    cells && svg("path", { d: cells, transform }),
  ]);
  return svg("g", { class: "band", "stroke-width": width }, strokes);
}

/**
 * @param {Scene} scene
 * @param {View} view
 * @param {{ band?: boolean, selected?: number, blamed?: number }} marks
 * @returns {Child[]}
 */
export function drawConstraints(scene, view, { band, selected, blamed }) {
  const outlines = scene.constraints.map((constraint) => outlineOf(constraint, scene.points, view));
  /** @type {(index: number) => string} */
  const mark = (index) => (index === blamed ? "blamed" : index === selected ? "selected" : "");
  const shapes = outlines.map(({ edge, shade, solid, cells, transform }, index) =>
    svg("g", { class: `constraint ${scene.constraints[index].type} ${mark(index)}`, "data-constraint": index }, [
      solid && shade && path("solid", shade),
      cells && svg("path", { class: "cells", d: cells, transform }),
      path("edge", edge),
      path("grip", edge),
    ]),
  );
  // Shades cover the band's far half, and lie under every shape.
  const shades = outlines.map(({ shade, solid }, index) => !solid && shade && path(`shade ${mark(index)}`, shade));
  return [band && (scene.clearance ?? 0) > 0 && drawBand(outlines, scene, view), ...shades, ...shapes];
}
