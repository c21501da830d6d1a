// The squared paper that the scene is drawn on.

import { multiples } from "../model/numbers.js";
import { fromPixels, gridStep, toPixels } from "../model/view.js";
import { label, path } from "./paths.js";

/** @import { View } from "../types.js" */

/** The width of a digit in a label, to leave out labels that would run into each other. */
const DIGIT_PIXELS = 7;
/** No label stands this near the corner where the two axes' labels meet. */
const CORNER_PIXELS = 30;

/** @type {(value: number) => string} */
const written = (value) => String(value).replace("-", "−");

/** @type {(view: View) => SVGElement[]} */
export function drawPaper(view) {
  const step = gridStep(view);
  const [low, high] = [fromPixels(view, [0, view.height]), fromPixels(view, [view.width, 0])];
  const [columns, rows] = [0, 1].map((axis) =>
    multiples(low[axis], high[axis], step).map((value) => ({
      value,
      pixel: Math.round(toPixels(view, [value, value])[axis]) + 0.5,
    })),
  );
  /** @type {(onAxis: boolean) => string} */
  const rules = (onAxis) =>
    [
      ...columns.filter(({ value }) => (value === 0) === onAxis).map(({ pixel }) => `M${pixel} 0V${view.height}`),
      ...rows.filter(({ value }) => (value === 0) === onAxis).map(({ pixel }) => `M0 ${pixel}H${view.width}`),
    ].join("");
  const widest = Math.max(0, ...columns.map(({ value }) => written(value).length + 1)) * DIGIT_PIXELS;
  const stride = Math.ceil(widest / (step * view.scale));
  return [
    path("rule", rules(false)),
    path("axis", rules(true)),
    ...columns
      .filter(({ value, pixel }) => pixel > CORNER_PIXELS && Math.round(value / step) % stride === 0)
      .map(({ value, pixel }) => label("tick", [pixel + 4, view.height - 6], written(value))),
    ...rows
      .filter(({ pixel }) => pixel < view.height - CORNER_PIXELS)
      .map(({ value, pixel }) => label("tick", [6, pixel - 4], written(value))),
  ];
}
