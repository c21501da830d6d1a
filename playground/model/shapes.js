// The geometry of constraints, as far as drawing and dragging need it.

import { tidy } from "./numbers.js";
import { position } from "./scene.js";
import { add, bearing, cross, dot, polar, subtract, times } from "./vec.js";

/** @import { Circle, Constraint, Ellipse, Line, Point, Polygon, Polyline, XY } from "../types.js" */

/** @type {(conic: Circle | Ellipse) => { radii: XY, rotation: number }} */
export function axesOf(conic) {
  if (conic.type === "circle") return { radii: [conic.radius, conic.radius], rotation: 0 };
  return { radii: conic.radii, rotation: conic.rotation ?? 0 };
}

/** @type {(shape: Polygon | Polyline) => XY[][]} */
export const ringsOf = (shape) => [shape.points, ...(shape.type === "polygon" ? (shape.holes ?? []) : [])];

/**
 * Two points of a line, `reach` to either side of where it is nearest to `near`. Its positive side is on their left.
 * @type {(line: Line, near: XY, reach: number) => XY[]}
 */
export function stretchOf(line, near, reach) {
  const angle = "through" in line ? bearing(line.through[0], line.through[1]) : Math.atan2(-line.a, line.b);
  const offset = leftOf(line, near);
  const foot = subtract(near, polar(angle + Math.PI / 2, Number.isFinite(offset) ? offset : 0));
  return [subtract(foot, polar(angle, reach)), add(foot, polar(angle, reach))];
}

/**
 * The distance from a line, positive on its left.
 * @type {(line: Line, point: XY) => number}
 */
function leftOf(line, point) {
  if (!("through" in line)) return (dot([line.a, line.b], point) + line.c) / Math.hypot(line.a, line.b);
  const [from, to] = line.through;
  return cross(polar(bearing(from, to), 1), subtract(point, from));
}

/** @type {(ring: XY[], point: XY) => boolean} */
function ringHolds(ring, [x, y]) {
  let inside = false;
  ring.forEach(([ax, ay], i) => {
    const [bx, by] = ring[(i + 1) % ring.length];
    if (ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax)) inside = !inside;
  });
  return inside;
}

/**
 * 1 inside a shape or to the left of a line, −1 on the other side, and 0 on a line or a conic.
 * @type {(shape: Line | Polygon | Circle | Ellipse, point: XY) => number}
 */
function sideOf(shape, point) {
  if (shape.type === "line") return Math.sign(leftOf(shape, point));
  if (shape.type === "polygon") return ringsOf(shape).filter((ring) => ringHolds(ring, point)).length % 2 ? 1 : -1;
  const { radii, rotation } = axesOf(shape);
  const [axis, offset] = [polar(rotation, 1), subtract(point, shape.center)];
  return Math.sign(1 - Math.hypot(dot(axis, offset) / radii[0], cross(axis, offset) / radii[1]));
}

/** So many points, evenly chosen, vote on the side to shade. */
const MOST_VOTES = 200;

/**
 * Whether the curve stays inside a shape, or to the left of a line: as `keep` says, or else where most points are.
 * @type {(shape: Line | Polygon | Circle | Ellipse, points: Point[]) => boolean}
 */
export function keepsWithin(shape, points) {
  if (shape.keep) return ["inside", "left", "positive"].includes(shape.keep);
  const stride = Math.ceil(points.length / MOST_VOTES);
  const votes = points.filter((_, i) => i % stride === 0).map((point) => sideOf(shape, position(point)));
  return (votes.reduce((sum, vote) => sum + vote, 0) || votes.find(Boolean) || 0) > 0;
}

/**
 * Points whose bounding box holds the constraint. A line has none.
 * @type {(constraint: Constraint) => XY[]}
 */
export function extentOf(constraint) {
  switch (constraint.type) {
    case "line":
      return [];
    case "polyline":
    case "polygon":
      return constraint.points;
    case "grid":
      return [
        constraint.origin,
        add(constraint.origin, times([constraint.width, constraint.height], constraint.resolution)),
      ];
    default: {
      const { radii, rotation } = axesOf(constraint);
      const [u, v] = [polar(rotation, radii[0]), polar(rotation + Math.PI / 2, radii[1])];
      /** @type {XY} */
      const half = [Math.hypot(u[0], v[0]), Math.hypot(u[1], v[1])];
      return [subtract(constraint.center, half), add(constraint.center, half)];
    }
  }
}

/** @type {(constraint: Constraint, by: XY) => Constraint} */
export function translated(constraint, by) {
  /** @type {(point: XY) => XY} */
  const shift = ([x, y]) => [tidy(x + by[0]), tidy(y + by[1])];
  switch (constraint.type) {
    case "line":
      if ("through" in constraint) return { ...constraint, through: constraint.through.map(shift) };
      return { ...constraint, c: tidy(constraint.c - dot([constraint.a, constraint.b], by)) };
    case "polyline":
      return { ...constraint, points: constraint.points.map(shift) };
    case "polygon": {
      const holes = constraint.holes?.map((ring) => ring.map(shift));
      return { ...constraint, points: constraint.points.map(shift), holes };
    }
    case "grid":
      return { ...constraint, origin: shift(constraint.origin) };
    default:
      return { ...constraint, center: shift(constraint.center) };
  }
}
