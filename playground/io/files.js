// Files in and out.

import { isObject, requestText, toRequest, toScene } from "../model/request.js";
import { EMPTY_SCENE } from "../model/store.js";
import { html } from "../dom.js";
import { CURVES, ProblemError, problemOf, solveBody } from "./api.js";

/** @import { Reply, Scene, Warning } from "../types.js" */

const JSON_TYPE = "application/json";
/** How long a download may take to start before its data is freed. */
const DOWNLOAD_MILLISECONDS = 60_000;

/** @type {(file: Blob) => Promise<string>} */
async function decode(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

/** @type {(text: string) => unknown} */
function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/**
 * Reads a JSON request. For one that cannot be drawn, the service is asked why, since it names the line or the field.
 * @type {(file: Blob) => Promise<Scene>}
 */
export async function readRequest(file) {
  const request = parsed(await decode(file));
  const scene = toScene(request);
  if (scene) return scene;
  const title = "Not a request that the playground can draw";
  if (isObject(request) && typeof request.type === "string" && !request.points) {
    const detail = "This looks like GeoJSON, which the API and the command read. Here, open a JSON request or a table.";
    throw new ProblemError({ title, detail });
  }
  await solveBody(file, JSON_TYPE);
  throw new ProblemError({ title, detail: "Write each point as [x, y] or as an object with x and y." });
}

/**
 * Reads a table with the service's own reader. The first segment of each span starts at one of the table's points.
 * `inner-weights` is the quickest scheme, and only `fair` takes a column of gears.
 * @type {(file: Blob) => Promise<{ scene: Scene, warnings: Warning[] }>}
 */
async function readTable(file) {
  const response = await solveBody(file, "text/csv", { scheme: "inner-weights" }).catch((error) => {
    if (!problemOf(error).pointer?.endsWith("/reverse")) throw error;
    return solveBody(file, "text/csv");
  });
  /** @type {Reply} */
  const { segments, closed, warnings = [] } = await response.json();
  const points = segments
    .filter(({ span }, i) => span !== segments[i - 1]?.span)
    .map(({ control_points: [[x, y]], reverse }) => ({ x, y, ...(reverse ? { reverse } : {}) }));
  const [x, y] = segments[segments.length - 1].control_points[3];
  if (!closed) points.push({ x, y });
  return { scene: { ...EMPTY_SCENE, points, closed: closed || undefined }, warnings };
}

/** @type {(file: File) => Promise<{ scene: Scene, warnings: Warning[] }>} */
export async function readFile(file) {
  const isJson = /json$/i.test(file.name) || (await decode(file)).trimStart().startsWith("{");
  return isJson ? { scene: await readRequest(file), warnings: [] } : readTable(file);
}

/** @type {(data: Blob, name: string) => void} */
function save(data, name) {
  const href = URL.createObjectURL(data);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}

/** @type {(scene: Scene, query: Record<string, string>, name: string) => Promise<void>} */
export async function saveCurve(scene, query, name) {
  const response = await solveBody(JSON.stringify(toRequest(scene)), JSON_TYPE, query);
  save(await response.blob(), name);
}

/** @type {(scene: Scene, name: string) => void} */
export function saveRequest(scene, name) {
  save(new Blob([requestText(scene)], { type: JSON_TYPE }), name);
}

/**
 * A shell command that sends the request. The body is a quoted here-document: the shell expands nothing in it, no
 * line of JSON can end it, and it has no limit on its size.
 * @type {(scene: Scene) => string}
 */
export function curlCommand(scene) {
  const url = new URL(CURVES, document.baseURI).href.replaceAll("'", "%27");
  return `curl -sS '${url}' -H 'Content-Type: ${JSON_TYPE}' --data-binary @- <<'JSON'\n${requestText(scene)}JSON\n`;
}
