// The examples, each with a picture of its curve.

import { button, find, html, onClick, setChildren, svg } from "../dom.js";
import { drawConstraints } from "../draw/constraints.js";
import { drawCurve } from "../draw/curves.js";
import { dots, path } from "../draw/paths.js";
import { icon } from "../icons.js";
import { exampleFile, exampleNames } from "../io/api.js";
import { readRequest } from "../io/files.js";
import { solveScenes } from "../io/solver.js";
import { openScene } from "../model/history.js";
import { position } from "../model/scene.js";
import { SCHEMES } from "../model/schemes.js";
import { EMPTY_SCENE, state } from "../model/store.js";
import { fitted, toPixels } from "../model/view.js";
import { attempt } from "./messages.js";

/** @import { Curve, Scene } from "../types.js" */

const PICTURE = { width: 240, height: 150 };
const MOST_DOTS = 40;

const dialog = find("gallery", HTMLDialogElement);

/** @type {(scene: Scene, curve?: Curve) => SVGElement} */
function picture(scene, curve) {
  const view = fitted(
    { ...state.view, ...PICTURE },
    scene,
    curve?.samples.map(({ at }) => at),
  );
  const points = scene.points.length <= MOST_DOTS ? scene.points : [];
  return svg("svg", { class: "drawing", viewBox: `0 0 ${view.width} ${view.height}`, "aria-hidden": "true" }, [
    ...drawConstraints(scene, view, {}),
    curve && drawCurve("curve", curve, view),
    path("crowd", dots(points.map((point) => toPixels(view, position(point))))),
  ]);
}

/** @type {(title: string, scene: Scene, curve?: Curve) => HTMLElement} */
function card(title, scene, curve) {
  const { type } = scene.scheme;
  const blank = scene === EMPTY_SCENE;
  const words = blank ? "Start from nothing" : title.replace(`${type}-`, "").replaceAll("-", " ");
  const parts = [
    blank ? html("div", {}, [icon("plus")]) : picture(scene, curve),
    html("strong", {}, [words]),
    html("span", {}, [blank ? "blank" : type]),
  ];
  return button({ class: "card", "data-example": !blank && title }, parts, () => {
    dialog.close();
    openScene(scene, title);
  });
}

/** @type {() => Promise<void>} */
async function fillGallery() {
  const schemes = [...SCHEMES.keys()];
  const names = await exampleNames();
  const examples = await Promise.all(
    names.map(async (name) => ({ name, scene: await readRequest(await exampleFile(name)) })),
  );
  examples.sort((a, b) => schemes.indexOf(a.scene.scheme.type) - schemes.indexOf(b.scene.scheme.type));
  const answers = await solveScenes(examples.map(({ scene }) => scene));
  const cards = examples.map(({ name, scene }, i) => card(name, scene, answers[i].curve));
  setChildren(find("cards", HTMLElement), [card("untitled", EMPTY_SCENE), ...cards]);
}

/** @type {() => void} */
export function mountGallery() {
  /** @type {Promise<void> | null} */
  let filled = null;
  onClick("show-gallery", () =>
    attempt(async () => {
      dialog.showModal();
      await (filled ??= fillGallery().catch((error) => {
        filled = null;
        dialog.close();
        throw error;
      }));
    }),
  );
}
