// SVG path data. Everything is drawn in pixels: SVG's single precision could not hold map coordinates.

import { svg } from "../dom.js";
import { toPixels } from "../model/view.js";

/** @import { View, XY } from "../types.js" */

/** @type {(pixel: XY) => string} */
export const pair = ([x, y]) => `${x.toFixed(2)} ${y.toFixed(2)}`;

/** @type {(pixels: XY[]) => string} */
export const chain = (pixels) => pixels.map((pixel, i) => (i === 0 ? "M" : "L") + pair(pixel)).join("");

/** @type {(view: View, points: XY[]) => string} */
export const chainInView = (view, points) => chain(points.map((point) => toPixels(view, point)));

/**
 * A polyline without the edges that lie off one side of the canvas. Dashing those is slow when zoomed far in.
 * @type {(view: View, points: XY[]) => string}
 */
export function visibleChain(view, points) {
  const pixels = points.map((point) => toPixels(view, point));
  let data = "";
  let penDown = false;
  for (let i = 1; i < pixels.length; i++) {
    const [a, b] = [pixels[i - 1], pixels[i]];
    const off = [view.width, view.height].some(
      (size, axis) => Math.max(a[axis], b[axis]) < 0 || Math.min(a[axis], b[axis]) > size,
    );
    if (!off) data += `${penDown ? "" : `M${pair(a)}`}L${pair(b)}`;
    penDown = !off;
  }
  return data;
}

/**
 * A dot at each pixel, as wide as the stroke.
 * @type {(pixels: XY[]) => string}
 */
export const dots = (pixels) => pixels.map((pixel) => `M${pair(pixel)}h0`).join("");

/** @type {(style: string, data: string) => SVGPathElement} */
export const path = (style, data) => svg("path", { class: style, d: data });

/** @type {(style: string, pixel: XY, radius: number) => SVGCircleElement} */
export const circle = (style, [x, y], radius) => svg("circle", { class: style, cx: x, cy: y, r: radius });

/** @type {(style: string, pixel: XY, words: string) => SVGTextElement} */
export const label = (style, [x, y], words) => svg("text", { class: style, x, y }, [words]);
