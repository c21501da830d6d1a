// The ways that a scene arrives: a link, a chosen file or a dropped one.

import { find, onClick } from "../dom.js";
import { readFile } from "../io/files.js";
import { linkTo, readLink } from "../io/link.js";
import { forgetHistory, openScene } from "../model/history.js";
import { counted } from "../model/numbers.js";
import { state, update, watch } from "../model/store.js";
import { attempt, notify } from "./messages.js";

const FIRST_EXAMPLE = "#example=fair-obstacles";
/** The address bar follows the scene once it has been still this long, so that reloading the page loses nothing. */
const SETTLE_MILLISECONDS = 400;
const MOST_WARNINGS = 3;

/** @type {(files: FileList | null | undefined) => Promise<void>} */
const openFiles = (files) =>
  attempt(async () => {
    const [file, ...others] = files ?? [];
    if (!file) return;
    if (others.length > 0) return notify("Open one file at a time", [], true);
    const { scene, warnings } = await readFile(file);
    openScene(scene, file.name.replace(/\.\w+$/, "") || "untitled");
    const details = warnings.slice(0, MOST_WARNINGS).map(({ detail }) => detail);
    if (warnings.length > MOST_WARNINGS)
      details.push(`And ${counted(warnings.length - MOST_WARNINGS, "more warning")}.`);
    notify(`Read ${counted(scene.points.length, "point")} from ${file.name}`, details);
  });

/** @type {(fragment: string) => Promise<void>} */
async function openLink(fragment) {
  const shared = await readLink(fragment);
  if (!shared) return;
  openScene(shared.scene, shared.title);
  update({ compare: shared.compare });
}

/** @type {() => void} */
function mountDrop() {
  const { classList } = document.body;
  /** @type {(event: DragEvent) => boolean} */
  const hasFiles = (event) => event.dataTransfer?.types.includes("Files") ?? false;
  document.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    classList.add("dropping");
  });
  document.addEventListener("dragleave", () => classList.remove("dropping"));
  document.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    classList.remove("dropping");
    void openFiles(event.dataTransfer?.files);
  });
}

/** @type {() => void} */
function keepAddress() {
  const first = state.scene;
  let [timer, edited] = [0, false];
  watch(["scene", "compare"], () => {
    edited ||= state.scene !== first;
    clearTimeout(timer);
    if (!edited) return;
    timer = setTimeout(async () => {
      // A scene that is too large for a link must not leave an older one in the address bar.
      const address = await linkTo(state).catch(() => location.pathname);
      history.replaceState(null, "", address);
    }, SETTLE_MILLISECONDS);
  });
}

/** @type {() => Promise<void>} */
export async function mountOpen() {
  const chooser = find("file", HTMLInputElement);
  onClick("open", () => chooser.click());
  chooser.addEventListener("change", async () => {
    await openFiles(chooser.files);
    chooser.value = "";
  });
  mountDrop();
  await attempt(() => openLink(location.hash || FIRST_EXAMPLE));
  forgetHistory();
  keepAddress();
  addEventListener("hashchange", () => attempt(() => openLink(location.hash)));
}
