// Downloads, the curl command and the link.

import { button, find, html, onClick } from "../dom.js";
import { curlCommand, saveCurve, saveRequest } from "../io/files.js";
import { linkTo } from "../io/link.js";
import { isObject } from "../model/request.js";
import { state } from "../model/store.js";
import { bindNumber, mountFields, numberBox, row } from "./fields.js";
import { attempt, notify } from "./messages.js";

/** @import { Field } from "../types.js" */

/** @type {{ format: string, name: string, about: string, extension: string, options?: Record<string, string> }[]} */
const FORMATS = [
  { format: "svg", name: "SVG", about: "a picture", extension: "svg" },
  { format: "dxf", name: "DXF", about: "a spline for CAD", extension: "dxf" },
  { format: "dxf", name: "Arcs", about: "a DXF for cutters", extension: "arcs.dxf", options: { arcs: "true" } },
  { format: "gcode", name: "G-code", about: "lines and arcs, in mm", extension: "gcode" },
  { format: "step", name: "STEP", about: "a wireframe for CAD", extension: "step" },
  { format: "csv", name: "CSV", about: "samples", extension: "csv" },
  { format: "geojson", name: "GeoJSON", about: "samples and report", extension: "geojson" },
  { format: "ros", name: "ROS", about: "nav_msgs/Path", extension: "path.json" },
  { format: "json", name: "JSON", about: "the whole reply", extension: "curve.json" },
];

const dialog = find("export", HTMLDialogElement);

/** @type {(extension: string) => string} */
const fileName = (extension) => `${state.title.replace(/[^\p{L}\p{N}_-]+/gu, "-").slice(0, 80)}.${extension}`;

/**
 * Copies text. Browsers allow that only over HTTPS and on localhost; elsewhere it is shown, selected.
 * @type {(what: string, text: string) => Promise<void>}
 */
async function copy(what, text) {
  try {
    await navigator.clipboard.writeText(text);
    notify(`${what} copied`);
  } catch {
    const box = find("copy-text", HTMLTextAreaElement);
    box.value = text;
    find("copy", HTMLDialogElement).showModal();
    box.select();
  }
}

/** @type {(action: () => Promise<void>) => () => void} */
const closing = (action) => () => {
  dialog.close();
  void attempt(action);
};

/**
 * One way of sampling. Giving it a value takes away the others'.
 * @type {(label: string, mode: string) => Field}
 */
function samplingRow(label, mode) {
  const binding = bindNumber(["sampling", mode]);
  binding.set = (value) => {
    const { scene } = state;
    const other = isObject(scene.sampling) && !(mode in scene.sampling) ? scene.sampling : undefined;
    return { ...scene, sampling: value === undefined ? other : { [mode]: value } };
  };
  return row(label, [numberBox(label, binding, "–")]);
}

/** @type {() => void} */
export function mountExport() {
  const polynomial = find("polynomial", HTMLInputElement);
  const downloads = FORMATS.map(({ format, name, about, extension, options }) =>
    button(
      { class: "card" },
      [html("strong", {}, [name]), html("span", {}, [about])],
      closing(() => {
        /** @type {Record<string, string>} */
        const plain = polynomial.checked ? { polynomial: "true" } : {};
        return saveCurve(state.scene, { format, ...options, ...plain }, fileName(extension));
      }),
    ),
  );
  find("formats", HTMLElement).append(...downloads);
  mountFields(
    find("sampling", HTMLElement),
    () => "",
    () => [
      samplingRow("Max. deviation", "max_deviation"),
      samplingRow("Spacing", "spacing"),
      samplingRow("Per segment", "per_segment"),
    ],
  );
  const share = closing(async () => copy("Link", await linkTo(state)));
  onClick("show-export", () => dialog.showModal());
  onClick(
    "save-request",
    closing(async () => saveRequest(state.scene, fileName("json"))),
  );
  onClick(
    "copy-curl",
    closing(() => copy("Command", curlCommand(state.scene))),
  );
  onClick("share", share);
}
