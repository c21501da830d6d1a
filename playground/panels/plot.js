// Curvature against arc length.

import { find, setChildren, svg } from "../dom.js";
import { STRAIGHT_TURN } from "../draw/curves.js";
import { chain, circle, dots, label, path } from "../draw/paths.js";
import { figure, multiples, roundStep } from "../model/numbers.js";
import { state, update, watch } from "../model/store.js";
import { sampleAlong } from "../model/trace.js";
import { boundingBox } from "../model/vec.js";

/** @import { Child } from "../dom.js" */
/** @import { Curve, XY } from "../types.js" */
/** @typedef {{ low: XY, high: XY, size: XY }} Frame The ranges of arc length and curvature, and the size in pixels. */

const MARGIN = { left: 56, right: 18, top: 12, bottom: 24 };
const TICK_PIXELS = [70, 24];
/** The joints where a span begins are marked on the plot while there are at most this many. */
const MOST_JOINTS = 40;

const plot = find("plot", SVGSVGElement);

/** @type {(curve: Curve) => XY[]} */
const graphOf = ({ samples }) => samples.map(({ s, curvature }) => [s, curvature]);

/** @type {(curves: Curve[], limits: number[]) => Frame} */
function frameFor(curves, limits) {
  const levels = [0, ...limits].map((level) => /** @type {XY} */ ([0, level]));
  const [low, high] = boundingBox([...curves.flatMap(graphOf), ...levels]);
  const straight = (high[1] - low[1]) * high[0] < STRAIGHT_TURN;
  const room = straight ? 1 / high[0] : 0.06 * (high[1] - low[1]);
  const { width, height } = plot.getBoundingClientRect();
  const size = /** @type {XY} */ ([width - MARGIN.left - MARGIN.right, height - MARGIN.top - MARGIN.bottom]);
  return { low: [0, low[1] - room], high: [high[0], high[1] + room], size };
}

/** @type {(frame: Frame, value: XY) => XY} */
const plotted = ({ low, high, size }, [s, curvature]) => [
  MARGIN.left + (size[0] * s) / high[0],
  MARGIN.top + (size[1] * (high[1] - curvature)) / (high[1] - low[1]),
];

/** @type {(frame: Frame, style: string, curvature: number) => SVGElement} */
const level = (frame, style, curvature) =>
  path(style, chain([0, frame.high[0]].map((s) => plotted(frame, [s, curvature]))));

/** @type {(frame: Frame) => Child[]} */
function drawAxes(frame) {
  const { low, high, size } = frame;
  const [lengths, curvatures] = [0, 1].map((axis) =>
    multiples(low[axis], high[axis], roundStep(((high[axis] - low[axis]) * TICK_PIXELS[axis]) / size[axis])),
  );
  return [
    ...curvatures.flatMap((curvature) => [
      level(frame, curvature === 0 ? "axis" : "rule", curvature),
      label("tick end", [MARGIN.left - 8, plotted(frame, [0, curvature])[1] + 3.5], figure(curvature)),
    ]),
    ...lengths.map((s) => label("tick middle", [plotted(frame, [s, 0])[0], MARGIN.top + size[1] + 16], figure(s))),
  ];
}

/** @type {Frame | null} */
let shown = null;

/** @type {() => Child[]} */
function drawPlot() {
  const { outcome, scene } = state;
  const [main, compared] = [outcome?.main.curve, outcome?.compared?.curve];
  const limits = scene.max_curvature ? [scene.max_curvature, -scene.max_curvature] : [];
  const frame = (shown = main ? frameFor(compared ? [main, compared] : [main], limits) : null);
  if (!main || !frame) return [svg("text", { class: "tick middle", x: "50%", y: "45%" }, ["No curve to plot"])];
  if (Math.min(...frame.size) <= 0) return [];
  /** @type {(graph: XY[]) => XY[]} */
  const pixels = (graph) => graph.map((value) => plotted(frame, value));
  const { segments } = main.reply;
  const joints = main.pieces
    .filter((_, i) => i > 0 && segments[i].span !== segments[i - 1].span)
    .map(([first]) => first);
  return [
    ...drawAxes(frame),
    ...limits.map((limit) => level(frame, "limit", limit)),
    path("area", chain(pixels([[0, 0], ...graphOf(main), [main.samples[main.samples.length - 1].s, 0]]))),
    compared && path("compared", chain(pixels(graphOf(compared)))),
    path("curve", chain(pixels(graphOf(main)))),
    joints.length <= MOST_JOINTS && path("joints", dots(pixels(joints.map(({ s, curvature }) => [s, curvature])))),
  ];
}

/** @type {() => void} */
function showProbe() {
  const { probe } = state;
  const radius = probe?.curvature ? `, radius ${figure(1 / Math.abs(probe.curvature))}` : "";
  find("reading", HTMLElement).textContent = probe
    ? `At ${figure(probe.s)}: curvature ${figure(probe.curvature)}${radius}`
    : "";
  const mark = probe && shown && circle("probe", plotted(shown, [probe.s, probe.curvature]), 4);
  setChildren(find("plot-probe", SVGGElement), [mark]);
}

/** @type {(event: PointerEvent) => void} */
function onMove(event) {
  const samples = state.outcome?.main.curve?.samples;
  if (!samples || !shown) return;
  const s = ((event.clientX - plot.getBoundingClientRect().left - MARGIN.left) / shown.size[0]) * shown.high[0];
  update({ probe: sampleAlong(samples, Math.max(0, Math.min(s, samples[samples.length - 1].s))) });
}

/** @type {() => void} */
export function mountPlot() {
  const draw = () => setChildren(find("plot-graph", SVGGElement), drawPlot());
  watch(["outcome"], draw);
  watch(["probe"], showProbe);
  new ResizeObserver(draw).observe(plot);
  plot.addEventListener("pointermove", onMove);
  plot.addEventListener("pointerleave", () => update({ probe: null }));
}
