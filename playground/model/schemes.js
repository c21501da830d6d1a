// The schemes, and the options that each takes.

/** @import { Scene } from "../types.js" */

/**
 * @typedef {{ name: string, label: string } & (
 *   | { kind: "fractions", usual: number, range: [number, number] }
 *   | { kind: "pair", excludes: string }
 *   | { kind: "choice", choices: string[] }
 *   | { kind: "angle" | "length" | "flag" }
 * )} SchemeOption
 * @typedef {object} SchemeInfo
 * @property {string} about
 * @property {SchemeOption[]} options
 * @property {string[]} pointFields The optional fields of a point that it honours.
 * @property {Record<string, unknown>} [required] First values for the options that have no default.
 */

/** @type {SchemeOption[]} */
const WEIGHT_OPTIONS = [
  { name: "fullness", label: "Fullness", kind: "fractions", usual: 0.5, range: [0.01, 1] },
  { name: "inflection_arm", label: "Inflection arm", kind: "fractions", usual: 0.25, range: [0.01, 0.49] },
];

/** @type {Record<string, SchemeInfo>} */
const BY_NAME = {
  fair: {
    about: "G2 on any input, with nearly the least bending.",
    options: [],
    pointFields: ["heading", "corner", "curvature", "tolerance"],
  },
  "end-weights": {
    about: "G2 rational cubics, held back by their end weights. Goodman, Ong and Unsworth.",
    options: WEIGHT_OPTIONS,
    pointFields: ["heading", "corner", "curvature"],
  },
  "inner-weights": {
    about: "G1 rational cubics, held back by their inner weights. Lau.",
    options: WEIGHT_OPTIONS,
    pointFields: ["heading", "corner"],
  },
  hermite: {
    about: "G2 from the points’ headings and curvatures, and either speeds or weights. Habib and Sakai.",
    options: [
      { name: "speeds", label: "Speeds", kind: "pair", excludes: "weights" },
      { name: "weights", label: "Weights", kind: "pair", excludes: "speeds" },
    ],
    pointFields: ["heading", "corner", "curvature"],
  },
  convex: {
    about: "C1, and convex wherever the data is. Sarfraz.",
    options: [
      { name: "tension", label: "Tension", kind: "choice", choices: ["paper", "natural"] },
      { name: "parameter", label: "Parameter", kind: "choice", choices: ["chord", "x"] },
    ],
    pointFields: ["heading", "corner"],
  },
  tangent: {
    about: "One cubic between two points that touches the first constraint, a circle or ellipse. Shukri and others.",
    options: [
      { name: "angle", label: "Contact angle", kind: "angle" },
      { name: "tangent_line", label: "Keep beyond the tangent line", kind: "flag" },
    ],
    pointFields: [],
    required: { angle: Math.PI / 2 },
  },
  "a-spline": {
    about: "G2 implicit cubics, each held back on its own. Behar-Jequín and others.",
    options: [{ name: "near_distance", label: "Near distance", kind: "length" }],
    pointFields: ["heading", "corner", "curvature"],
  },
  monotone: {
    about: "A C1 function y(x) that never overshoots its data; x must rise. Hyman, and Fritsch and Carlson.",
    options: [],
    pointFields: ["corner"],
  },
};

export const SCHEMES = new Map(Object.entries(BY_NAME));

/** @type {(scene: Scene) => SchemeInfo} */
export const schemeOf = (scene) => BY_NAME[scene.scheme.type];

/**
 * The part of a scene that belongs to its scheme.
 * @typedef {Pick<Scene, "scheme" | "tolerance" | "max_curvature">} Settings
 */

/** @type {(scene: Scene) => Settings} */
export const settingsOf = ({ scheme, tolerance, max_curvature }) => ({ scheme, tolerance, max_curvature });

/** @type {(type: string) => Settings} */
export const defaultSettings = (type) => ({
  scheme: { type, ...BY_NAME[type].required },
  tolerance: undefined,
  max_curvature: undefined,
});
