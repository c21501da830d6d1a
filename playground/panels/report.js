// The service's report on the curve, its warnings, and the table of segments.

import { find, html, prose, setChildren } from "../dom.js";
import { figure } from "../model/numbers.js";
import { state, update, watch } from "../model/store.js";

/** @import { Reply, Segment } from "../types.js" */

const MOST_ROWS = 500;
const MOST_BREAKS = 6;

/** @type {[string, (reply: Reply) => string][]} */
const FIGURES = [
  ["Continuity", ({ continuity }) => continuity],
  ["Length", ({ report }) => figure(report.length)],
  ["Bending energy", ({ report }) => figure(report.bending_energy)],
  ["Peak curvature", ({ report }) => figure(report.max_curvature)],
  ["Least clearance", ({ report }) => (report.min_clearance === null ? "–" : figure(report.min_clearance))],
  ["Segments", ({ segments }) => String(segments.length)],
];

/** @type {[string, (segment: Segment) => number[] | number | string | undefined][]} */
const COLUMNS = [
  ["After point", ({ span }) => String(span)],
  ["Weights", ({ weights }) => weights],
  ["δ", ({ delta }) => delta],
  ["κ", ({ kappa }) => kappa],
  ["Scaling factors", ({ scaling_factors }) => scaling_factors],
  ["Shape", ({ shape }) => shape],
  ["Speeds", ({ speeds }) => speeds],
  ["Solutions", ({ solutions }) => solutions],
  ["Tension", ({ tension }) => tension],
  ["Contact", ({ contact }) => contact],
];

/** @type {(reply: Reply) => string[]} */
function remarksOn({ report: { breaks }, warnings = [] }) {
  const joints = breaks.slice(0, MOST_BREAKS).map(({ point, continuity }) => `${continuity} at point ${point}`);
  if (breaks.length > MOST_BREAKS) joints.push(`and ${breaks.length - MOST_BREAKS} more`);
  return [
    ...warnings.map(({ detail }) => detail),
    ...(joints.length > 0 ? [`Joints below G2: ${joints.join(", ")}.`] : []),
  ];
}

/** @type {() => void} */
function showReport() {
  const { outcome, scene, compare } = state;
  const [main, compared] = [outcome?.main.curve?.reply, outcome?.compared?.curve?.reply];
  const replies = compare ? [main, compared] : [main];
  const names = [
    html("th", { scope: "col", class: "first" }, [scene.scheme.type]),
    compare && html("th", { scope: "col", class: "second" }, [compare]),
  ];
  const rows = FIGURES.map(([name, read]) =>
    html("tr", {}, [
      html("th", { scope: "row" }, [name]),
      ...replies.map((reply) => html("td", {}, [reply ? read(reply) : "–"])),
    ]),
  );
  setChildren(find("report", HTMLTableElement), [
    html("thead", {}, [html("tr", {}, [html("th", { scope: "col" }, ["Report"]), ...names])]),
    html("tbody", {}, rows),
  ]);
  const remarks = main ? remarksOn(main).slice(0, MOST_ROWS) : [];
  setChildren(
    find("remarks", HTMLElement),
    remarks.map((remark) => html("li", {}, prose(remark))),
  );
}

/** @type {(value: number[] | number | string | undefined) => HTMLElement} */
function cell(value) {
  const parts = [value ?? []].flat().map((part) => (typeof part === "number" ? figure(part) : part));
  return html(
    "td",
    {},
    parts.map((part) => html("span", {}, [part])),
  );
}

/** @type {() => void} */
function showSegments() {
  if (state.tab !== "segments") return;
  const segments = state.outcome?.main.curve?.reply.segments ?? [];
  const columns = COLUMNS.filter(([, read]) => segments.some((segment) => read(segment) !== undefined));
  const rows = segments.slice(0, MOST_ROWS).map((segment, index) => {
    const scaled = segment.scaling_factors.some((factor) => factor < 1);
    const element = html("tr", { class: scaled && "scaled" }, [
      html("th", { scope: "row" }, [String(index)]),
      ...columns.map(([, read]) => cell(read(segment))),
    ]);
    element.addEventListener("pointerenter", () => update({ segment: index }));
    return element;
  });
  const names = ["Segment", ...columns.map(([name]) => name)].map((name) => html("th", { scope: "col" }, [name]));
  setChildren(find("segment-table", HTMLTableElement), [
    segments.length > MOST_ROWS &&
      html("caption", {}, [`The first ${MOST_ROWS} of ${segments.length}. Download the JSON for all of them.`]),
    html("thead", {}, [html("tr", {}, names)]),
    html("tbody", {}, rows),
  ]);
}

/** @type {() => void} */
export function mountReport() {
  watch(["outcome", "compare", "scene"], showReport);
  watch(["outcome", "tab"], showSegments);
  find("segment-table", HTMLTableElement).addEventListener("pointerleave", () => update({ segment: null }));
}
