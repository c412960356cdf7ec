// A sketch's curves, kept as JSON in a hidden input. The pointer and the keys edit them through this class.
import { Curve, clamp, polyline } from "./sketch-curve.js";
import { drawSketch } from "./sketch-drawing.js";
import { listenToKeys } from "./sketch-keys.js";
import { listenToPointer } from "./sketch-pointer.js";

const STEPS = 20;
const ROUNDING = 0.002;

export class SketchPad {
  cursor = 0; // the column being edited
  #history = [];
  #locked = false;

  constructor(root) {
    this.find = (selector) => root.querySelector(selector);
    this.marks = JSON.parse(root.dataset.axes);
    this.choices = [...root.querySelectorAll("[data-curve]")];
    this.surface = this.find(".sketch-pad");
    this.area = this.find(".sketch-area");
    // A marked place takes over the nearest column, so that a corner can sit exactly on it.
    this.columns = Array.from({ length: STEPS + 1 }, (_, column) => column / STEPS);
    for (const [x] of this.marks.x) {
      const column = Math.round(x * STEPS);
      if (column > 0 && column < STEPS) this.columns[column] = x;
    }
    listenToPointer(this);
    listenToKeys(this);
    this.find("[data-undo]").addEventListener("click", () => this.undo());
    this.find("[data-clear]").addEventListener("click", () => this.edit((curve) => curve.pins.clear()));
    this.find("[data-straight]").addEventListener("change", ({ target }) => this.edit((curve) => (curve.straight = target.checked)));
    this.find(".curves").addEventListener("change", () => this.draw());
    this.load();
  }

  get index() {
    return this.choices.findIndex((choice) => choice.checked);
  }

  get curve() {
    return this.curves[this.index];
  }

  get heightAtCursor() {
    return this.curve.isDrawn ? this.curve.shape()(this.columns[this.cursor]) : 0.5;
  }

  on(type, handle) {
    this.surface.addEventListener(type, (event) => this.#locked || handle(event), { passive: false });
  }

  lock(locked) {
    this.#locked = locked;
    this.surface.setAttribute("aria-disabled", locked);
    for (const name of ["undo", "clear", "straight"]) this.find(`[data-${name}]`).disabled = locked;
  }

  load() {
    const stored = parsed(this.find("[data-answer]").value);
    this.curves = this.choices.map(({ value: id }) => {
      if (!isPoints(stored[id])) return new Curve(this.columns);
      const heights = this.columns.map(polyline(stored[id])).map(clamp);
      const [smooth, straight] = [false, true].map((straight) =>
        Object.assign(new Curve(this.columns), { straight }).follow(heights, ROUNDING),
      );
      return straight.pins.size < smooth.pins.size ? straight : smooth;
    });
    this.draw();
  }

  edit(change) {
    this.#history.push(this.curves.map((curve) => curve.copy()));
    change(this.curve);
    this.#store();
  }

  undo() {
    if (!this.#history.length) return;
    this.curves = this.#history.pop();
    this.#store();
  }

  /** A gesture under way shows its own `curve` in place of the chosen one, or its `stroke`. */
  draw(gesture = {}) {
    drawSketch(this, gesture);
    this.find("[data-straight]").checked = this.curve.straight;
  }

  #store() {
    const round = (value) => Math.round(value * 1000) / 1000;
    const drawn = this.curves.flatMap((curve, index) => {
      const shape = curve.isDrawn && curve.shape();
      return shape ? [[this.choices[index].value, this.columns.map((x) => [round(x), round(shape(x))])]] : [];
    });
    const input = this.find("[data-answer]");
    input.value = drawn.length ? JSON.stringify(Object.fromEntries(drawn)) : "";
    input.dispatchEvent(new Event("input", { bubbles: true }));
    this.draw();
  }
}

// A draft may have come over REST, and hold anything.
function parsed(text) {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

function isPoints(points) {
  const isPoint = (point) => Array.isArray(point) && point.length === 2 && point.every(Number.isFinite);
  return Array.isArray(points) && points.length > 0 && points.every(isPoint);
}
