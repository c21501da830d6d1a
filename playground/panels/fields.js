// Form controls that are bound to a value in the scene. Each marks itself when a problem's pointer names that value.

import { html, setChildren } from "../dom.js";
import { edit } from "../model/history.js";

import { valueAt, withValue } from "../model/scene.js";
import { state, watch } from "../model/store.js";

/** @import { Field, Path, Scene } from "../types.js" */

/**
 * @template T
 * @typedef {{ path: Path, get(): T | undefined, set(value: T | undefined): Scene }} Binding
 */

const CONVERTED_DIGITS = 6;

/** @type {(path: Path) => Binding<unknown>} */
export const bind = (path) => ({
  path,
  get: () => valueAt(state.scene, path),
  set: (value) => withValue(state.scene, path, value),
});

/** @type {(path: Path) => Binding<number>} */
export function bindNumber(path) {
  const { get, set } = bind(path);
  return { path, set, get: () => [get()].find((value) => typeof value === "number") };
}

/**
 * A number that is shown in another unit than the request holds it in.
 * @type {(path: Path, show: (held: number) => number, hold: (shown: number) => number) => Binding<number>}
 */
export function bindConverted(path, show, hold) {
  const held = bindNumber(path);
  return {
    path,
    get() {
      const value = held.get();
      return value === undefined ? undefined : Number(show(value).toPrecision(CONVERTED_DIGITS));
    },
    set: (value) => held.set(value === undefined ? undefined : hold(value)),
  };
}

/** @type {(path: Path) => Binding<number>} */
export const bindDegrees = (path) =>
  bindConverted(
    path,
    (radians) => (radians * 180) / Math.PI,
    (degrees) => (degrees * Math.PI) / 180,
  );

/** @type {(control: HTMLElement, path: Path) => void} */
function markIfBlamed(control, path) {
  const pointer = state.outcome?.main.problem?.pointer;
  control.setAttribute("aria-invalid", String(`${pointer}/`.startsWith(`/${path.join("/")}/`)));
}

/**
 * A box for a number. With a placeholder it may be left empty, which removes the field from the request.
 * @type {(name: string, binding: Binding<number>, placeholder?: string) => Field}
 */
export function numberBox(name, binding, placeholder) {
  const input = html("input", { type: "number", step: "any", "aria-label": name, placeholder });
  let [gesture, typed] = [{}, /** @type {Scene | null} */ (null)];
  const show = () => (input.value = String(binding.get() ?? ""));
  input.addEventListener("input", () => {
    const cleared = input.value === "" && !input.validity.badInput && placeholder !== undefined;
    if (!cleared && !Number.isFinite(input.valueAsNumber)) return;
    typed = binding.set(cleared ? undefined : input.valueAsNumber);
    edit(typed, gesture);
  });
  input.addEventListener("blur", () => {
    gesture = {};
    typed = null;
    show();
  });
  return {
    element: input,
    sync() {
      if (state.scene !== typed && !input.validity.badInput) show();
      markIfBlamed(input, binding.path);
    },
  };
}

/**
 * A slider over `range()`, which is asked again whenever the slider is at rest.
 * @type {(name: string, binding: Binding<number>, range: () => { min: number, max: number, step: number }) => Field}
 */
export function slider(name, binding, range) {
  const input = html("input", { type: "range", "aria-label": `${name} slider` });
  let gesture = {};
  input.addEventListener("input", () => edit(binding.set(input.valueAsNumber), gesture));
  input.addEventListener("change", () => (gesture = {}));
  return {
    element: input,
    sync() {
      if (state.gesture === gesture) return;
      for (const [attribute, value] of Object.entries(range())) input.setAttribute(attribute, String(value));
      input.value = String(binding.get() ?? 0);
    },
  };
}

/**
 * A menu. The choice "" removes the field from the request.
 * @type {(name: string, binding: Binding<unknown>, choices: string[], absent: string) => Field}
 */
export function menu(name, binding, choices, absent) {
  const options = choices.map((value) => html("option", { value }, [value || absent]));
  const select = html("select", { "aria-label": name }, options);
  select.addEventListener("change", () => edit(binding.set(select.value || undefined)));
  return {
    element: select,
    sync() {
      select.value = String(binding.get() ?? (choices.includes("") ? "" : absent));
      markIfBlamed(select, binding.path);
    },
  };
}

/** @type {(name: string, binding: Binding<unknown>) => Field} */
export function checkbox(name, binding) {
  const input = html("input", { type: "checkbox" });
  input.addEventListener("change", () => edit(binding.set(input.checked || undefined)));
  return {
    element: html("label", { class: "check" }, [input, name]),
    sync() {
      input.checked = binding.get() === true;
      markIfBlamed(input, binding.path);
    },
  };
}

/** @type {(label: string, fields: Field[]) => Field} */
export function row(label, fields) {
  const controls = fields.map((field) => field.element);
  return {
    element: html("div", { class: "row" }, [html("span", {}, [label]), html("div", {}, controls)]),
    sync: () => fields.forEach((field) => field.sync()),
  };
}

/** @type {(element: HTMLElement) => Field} */
export const fixed = (element) => ({ element, sync() {} });

/**
 * Shows fields in a container. They are made again only when `identity` changes, so typing is never interrupted.
 * @type {(container: HTMLElement, identity: () => string, make: () => Field[]) => void}
 */
export function mountFields(container, identity, make) {
  /** @type {Field[]} */
  let fields = [];
  /** @type {string | null} */
  let shown = null;
  watch(["scene", "selection", "outcome"], () => {
    if (shown !== identity()) {
      shown = identity();
      fields = make();
      setChildren(
        container,
        fields.map((field) => field.element),
      );
    }
    fields.forEach((field) => field.sync());
  });
}
