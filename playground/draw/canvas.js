// Keeps the canvas's layers in step with the state.

import { find, setChildren } from "../dom.js";
import { draftConstraint } from "../input/tools.js";
import { blameOf } from "../model/blame.js";
import { state, update, watch } from "../model/store.js";
import { toPixels } from "../model/view.js";
import { drawConstraints, outlineOf } from "./constraints.js";
import { drawCurves, drawProbes } from "./curves.js";
import { drawHandles } from "./handles.js";
import { drawPaper } from "./paper.js";
import { dots, pair, path } from "./paths.js";

/** @import { Child } from "../dom.js" */
/** @import { State } from "../types.js" */

/**
 * The constraint that is being drawn, and the crosshair.
 * @type {(state: State) => Child[]}
 */
function drawDraft({ tool, draft, cursor, scene, view }) {
  if (tool === "select") return [];
  const shape = tool !== "point" && draftConstraint(tool, cursor ? [...draft, cursor] : draft, view);
  return [
    shape && path("draft", outlineOf(shape, scene.points, view).edge),
    path("draft-vertices", dots(draft.map((vertex) => toPixels(view, vertex)))),
    cursor && path("crosshair", `M${pair(toPixels(view, cursor))}m-9 0h18m-9 -9v18`),
  ];
}

/** @type {(id: string, keys: (keyof State)[], draw: (state: State) => Child[]) => void} */
function layer(id, keys, draw) {
  const group = find(id, SVGGElement);
  watch(["view", ...keys], () => setChildren(group, draw(state)));
}

/** @type {() => void} */
export function mountCanvas() {
  const canvas = find("canvas", SVGSVGElement);
  const measure = () => {
    const { width, height } = canvas.getBoundingClientRect();
    update({ view: { ...state.view, width: Math.max(1, width), height: Math.max(1, height) } });
  };
  measure();
  new ResizeObserver(measure).observe(canvas);

  layer("paper", [], ({ view }) => drawPaper(view));
  layer("constraints", ["scene", "layers", "selection", "outcome"], ({ scene, view, layers, selection }) =>
    drawConstraints(scene, view, {
      band: layers.band,
      selected: selection?.list === "constraints" ? selection.index : undefined,
      blamed: blameOf(state).constraint,
    }),
  );
  layer("curves", ["scene", "layers", "outcome"], drawCurves);
  layer("probes", ["outcome", "probe", "segment"], drawProbes);
  layer("handles", ["scene", "selection", "outcome"], drawHandles);
  layer("draft", ["tool", "draft", "cursor"], drawDraft);
  watch(["tool"], () => (canvas.dataset.tool = state.tool));
  watch(["solving"], () => canvas.setAttribute("aria-busy", String(state.solving)));
}
