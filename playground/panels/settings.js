// The scheme and its options, the limits on the curve, and what the canvas shows.

import { find, html, prose, setChildren } from "../dom.js";
import { edit } from "../model/history.js";
import { roundStep } from "../model/numbers.js";
import { position, withValue } from "../model/scene.js";
import { defaultSettings, schemeOf, SCHEMES, settingsOf } from "../model/schemes.js";
import { state, update, watch } from "../model/store.js";
import { boundingBox, distance } from "../model/vec.js";
import {
  bind,
  bindConverted,
  bindDegrees,
  bindNumber,
  checkbox,
  fixed,
  menu,
  mountFields,
  numberBox,
  row,
  slider,
} from "./fields.js";

/** @import { SchemeOption, Settings } from "../model/schemes.js" */
/** @import { Field, Layer } from "../types.js" */
/** @import { Binding } from "./fields.js" */

const ENDS = ["start", "end"];
const SLIDER_STEPS = 100;

/**
 * The settings that each scheme had when it was last left, so that trying another loses nothing.
 * @type {Map<string, Settings>}
 */
const remembered = new Map();

/** @type {(type: string) => void} */
function chooseScheme(type) {
  const { scene, title } = state;
  remembered.set(`${scene.scheme.type} ${title}`, settingsOf(scene));
  edit({ ...scene, ...(remembered.get(`${type} ${title}`) ?? defaultSettings(type)) });
}

/**
 * One end of an option that is a pair, or one number for both ends. An end that has no value takes `usual`, or else
 * the other's.
 * @type {(name: string, end: number, usual?: number, excludes?: string) => Binding<number>}
 */
function bindEnd(name, end, usual, excludes) {
  const path = ["scheme", name];
  /** @type {(at: number) => number | undefined} */
  const valueOf = (at) => bindNumber([...path, at]).get() ?? bindNumber(path).get();
  return {
    path,
    get: () => valueOf(end),
    set(value) {
      const pair = [0, 1].map((at) => (at === end ? value : valueOf(at)) ?? usual ?? value);
      const scene = bind(path).set(pair.includes(undefined) ? undefined : pair);
      return excludes ? withValue(scene, ["scheme", excludes], undefined) : scene;
    },
  };
}

/** @type {(option: SchemeOption) => Field[]} */
function optionFields(option) {
  const { name, label } = option;
  const path = ["scheme", name];
  switch (option.kind) {
    case "fractions": {
      const { usual, range } = option;
      const boxes = ENDS.map((end, i) => numberBox(`${label} at the ${end}`, bindEnd(name, i, usual), String(usual)));
      const both = { ...bindNumber(path), get: () => bindEnd(name, 0).get() ?? usual };
      return [row(label, boxes), row("", [slider(label, both, () => ({ min: range[0], max: range[1], step: 0.01 }))])];
    }
    case "pair": {
      const bindings = ENDS.map((_, i) => bindEnd(name, i, undefined, option.excludes));
      return [
        row(
          label,
          ENDS.map((end, i) => numberBox(`${label} at the ${end}`, bindings[i], "auto")),
        ),
      ];
    }
    case "choice":
      return [row(label, [menu(label, bind(path), option.choices, option.choices[0])])];
    case "angle": {
      const degrees = bindDegrees(path);
      return [
        row(`${label} °`, [slider(label, degrees, () => ({ min: 1, max: 359, step: 1 })), numberBox(label, degrees)]),
      ];
    }
    case "length":
      return [row(label, [numberBox(label, bindNumber(path), "auto")])];
    case "flag":
      return [checkbox(label, bind(path))];
  }
}

/**
 * A length whose slider reaches `fraction` of the points' extent, and whose 0 is left out of the request.
 * @type {(label: string, binding: Binding<number>, fraction: number, placeholder: string) => Field}
 */
function lengthRow(label, binding, fraction, placeholder) {
  /** @type {Binding<number>} */
  const length = { ...binding, set: (value) => binding.set(value || undefined) };
  const range = () => {
    const extent = state.scene.points.length > 1 && distance(...boundingBox(state.scene.points.map(position)));
    const max = roundStep(Math.max((extent || 1) * fraction, binding.get() ?? 0));
    return { min: 0, max, step: max / SLIDER_STEPS };
  };
  return row(label, [slider(label, length, range), numberBox(label, length, placeholder)]);
}

/**
 * The limits that the scene has a use for. One that it holds in spite of its scheme stays, so that it can be cleared.
 * @type {() => boolean[]}
 */
const fairLimits = () => {
  const { scheme, tolerance, max_curvature } = state.scene;
  return [tolerance, max_curvature].map((value) => scheme.type === "fair" || Boolean(value));
};

/** @type {() => Field[]} */
function limitFields() {
  /** @type {(value: number) => number} */
  const inverse = (value) => 1 / value;
  const forFair = [
    lengthRow("Tolerance", bindNumber(["tolerance"]), 0.03, "0"),
    lengthRow("Turning radius", bindConverted(["max_curvature"], inverse, inverse), 0.15, "any"),
  ];
  return [
    lengthRow("Clearance", bindNumber(["clearance"]), 0.03, "0"),
    ...forFair.filter((_, i) => fairLimits()[i]),
    checkbox("Closed loop", bind(["closed"])),
  ];
}

/** @type {() => void} */
function mountSchemeMenus() {
  const [scheme, compare] = ["scheme", "compare"].map((id) => find(id, HTMLSelectElement));
  for (const select of [scheme, compare]) {
    select.append(...[...SCHEMES.keys()].map((name) => html("option", { value: name }, [name])));
  }
  scheme.addEventListener("change", () => chooseScheme(scheme.value));
  compare.addEventListener("change", () => update({ compare: compare.value }));
  watch(["scene", "compare"], () => {
    scheme.value = state.scene.scheme.type;
    compare.value = state.compare;
  });
  const problem = find("compare-problem", HTMLElement);
  watch(["outcome"], () => {
    const detail = state.outcome?.main.curve && state.outcome.compared?.problem?.detail;
    setChildren(problem, prose(detail ?? ""));
  });
}

/** @type {() => void} */
function mountLayers() {
  for (const input of find("layers", HTMLElement).querySelectorAll("input")) {
    input.checked = state.layers[/** @type {Layer} */ (input.name)];
    input.addEventListener("change", () => update({ layers: { ...state.layers, [input.name]: input.checked } }));
  }
}

/** @type {() => void} */
export function mountSettings() {
  mountSchemeMenus();
  mountLayers();
  mountFields(
    find("options", HTMLElement),
    () => state.scene.scheme.type,
    () => {
      const { about, options } = schemeOf(state.scene);
      return [fixed(html("p", { class: "note" }, [about])), ...options.flatMap(optionFields)];
    },
  );
  mountFields(find("limits", HTMLElement), () => String(fairLimits()), limitFields);
}
