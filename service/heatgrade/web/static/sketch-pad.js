// Draws curves by pointer, touch or keyboard, and keeps them as JSON in a hidden input.
import { Curve, clamp, polyline } from "./sketch-curve.js";

const STEPS = 20;
const SNAP = 0.02; // to a marked height
const GRAB = 0.06; // how near a pin must be to be picked up
const HAND_WOBBLE = 0.01;
const ROUNDING = 0.002;

export class SketchPad {
  #history = [];
  #cursor = 0;
  #gesture;
  #locked = false;

  constructor(root) {
    this.find = (selector) => root.querySelector(selector);
    this.marks = JSON.parse(root.dataset.axes);
    this.choices = [...root.querySelectorAll("[data-curve]")];
    this.pad = this.find(".sketch-pad");
    this.area = this.find(".sketch-area");
    // A marked place takes over the nearest column, so that a corner can sit exactly on it.
    this.columns = Array.from({ length: STEPS + 1 }, (_, column) => column / STEPS);
    for (const [x] of this.marks.x) {
      const column = Math.round(x * STEPS);
      if (column > 0 && column < STEPS) this.columns[column] = x;
    }
    this.#listen(root);
    this.load();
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
    this.#draw();
  }

  lock(locked) {
    this.#locked = locked;
    this.pad.setAttribute("aria-disabled", locked);
    for (const name of ["undo", "clear", "straight"]) this.find(`[data-${name}]`).disabled = locked;
  }

  get #index() {
    return this.choices.findIndex((choice) => choice.checked);
  }

  get #curve() {
    return this.curves[this.#index];
  }

  #listen(root) {
    const on = (target, type, handle) => target.addEventListener(type, (event) => this.#locked || handle(event));
    on(this.pad, "pointerdown", (event) => this.#press(event));
    on(this.pad, "pointermove", (event) => this.#drag(event));
    on(this.pad, "pointerup", (event) => this.#release(event));
    on(this.pad, "pointercancel", () => this.#gesture && this.#undo());
    on(this.pad, "keydown", (event) => this.#key(event));
    on(this.pad, "focus", () => this.#announce());
    on(this.find("[data-undo]"), "click", () => this.#undo());
    on(this.find("[data-clear]"), "click", () => this.#edit((curve) => curve.pins.clear()));
    on(this.find("[data-straight]"), "change", ({ target }) => this.#edit((curve) => (curve.straight = target.checked)));
    root.querySelector(".curves").addEventListener("change", () => this.#draw());
  }

  #remember() {
    this.#history.push(this.curves.map((curve) => curve.copy()));
  }

  #edit(change) {
    this.#remember();
    change(this.#curve);
    this.#commit();
  }

  #undo() {
    this.#gesture = undefined;
    if (!this.#history.length) return;
    this.curves = this.#history.pop();
    this.#commit();
  }

  #commit() {
    const round = (value) => Math.round(value * 1000) / 1000;
    const drawn = this.curves.flatMap((curve, index) => {
      const shape = curve.isDrawn && curve.shape();
      return shape ? [[this.choices[index].value, this.columns.map((x) => [round(x), round(shape(x))])]] : [];
    });
    const input = this.find("[data-answer]");
    input.value = drawn.length ? JSON.stringify(Object.fromEntries(drawn)) : "";
    input.dispatchEvent(new Event("input", { bubbles: true }));
    this.#draw();
  }

  #at({ clientX, clientY }) {
    const box = this.area.getBoundingClientRect();
    return [clamp((clientX - box.left) / box.width), clamp((box.bottom - clientY) / box.height)];
  }

  #nearest(x, among = [...this.columns.keys()]) {
    return among.reduce((best, column) => (Math.abs(this.columns[column] - x) < Math.abs(this.columns[best] - x) ? column : best));
  }

  #snapped(height) {
    return this.marks.y.find(([y]) => Math.abs(y - height) < SNAP)?.[0] ?? height;
  }

  #press(event) {
    if (!event.isPrimary || event.button !== 0) return;
    this.pad.setPointerCapture(event.pointerId);
    this.#remember();
    const [x, y] = this.#at(event);
    const pinned = this.#nearest(x, [0, STEPS, ...this.#curve.pins.keys()]);
    this.#cursor = Math.abs(this.columns[pinned] - x) < GRAB ? pinned : this.#nearest(x);
    this.#gesture = { stroke: [[x, y]], before: this.#curve.copy(), freehand: false };
    this.#drag(event);
  }

  /** Up and down moves one point. Once the pointer has travelled sideways, it is drawing. */
  #drag(event) {
    const gesture = this.#gesture;
    if (!gesture || !event.isPrimary) return;
    const [x, y] = this.#at(event);
    gesture.stroke.push([x, y]);
    gesture.freehand ||= Math.abs(x - gesture.stroke[0][0]) > 1.5 * GRAB;
    this.curves[this.#index] = gesture.before.copy();
    if (!gesture.freehand) this.#curve.pin(this.#cursor, this.#snapped(y));
    this.#draw();
  }

  #release(event) {
    if (!this.#gesture || !event.isPrimary) return;
    if (this.#gesture.freehand) this.#curve.trace(this.#gesture.stroke, HAND_WOBBLE);
    this.#gesture = undefined;
    this.#commit();
  }

  #key(event) {
    const { key, shiftKey: fast } = event;
    const command = event.ctrlKey || event.metaKey;
    const across = { ArrowLeft: fast ? -5 : -1, ArrowRight: fast ? 5 : 1, Home: -STEPS, End: STEPS }[key];
    const up = { ArrowUp: fast ? 0.1 : 0.02, ArrowDown: fast ? -0.1 : -0.02 }[key];
    if (command && key === "z") this.#undo();
    else if (command || event.altKey) return;
    else if (across) this.#cursor = Math.min(STEPS, Math.max(0, this.#cursor + across));
    else if (up) this.#edit((curve) => curve.pin(this.#cursor, this.#stepped(up)));
    else if (key === "Delete" || key === "Backspace") this.#edit((curve) => curve.unpin(this.#cursor));
    else return;
    event.preventDefault();
    this.pad.classList.add("keyed");
    this.#draw();
    this.#announce();
  }

  get #height() {
    return this.#curve.isDrawn ? this.#curve.shape()(this.columns[this.#cursor]) : 0.5;
  }

  /** A step stops at a marked height on its way. */
  #stepped(step) {
    const shares = this.marks.y.map(([y]) => (y - this.#height) / step).filter((share) => share > 0.01);
    return this.#height + step * Math.min(1, ...shares);
  }

  #announce() {
    const place = (value, marks, direction) => {
      const mark = marks.find(([at]) => Math.abs(at - value) < 0.005);
      return `${Math.round(value * 100)} % ${direction}${mark ? `, at ${mark[1]}` : ""}`;
    };
    const name = this.choices[this.#index].parentElement.textContent.trim();
    const height = this.#curve.isDrawn ? place(this.#height, this.marks.y, "up") : "not drawn yet";
    this.find("[data-position]").textContent = `${name}: ${place(this.columns[this.#cursor], this.marks.x, "along")}; ${height}`;
  }

  #draw() {
    const [left, top, width, height] = ["x", "y", "width", "height"].map((name) => +this.area.getAttribute(name));
    const pixel = ([x, y]) => [left + x * width, top + (1 - y) * height];
    const line = (points, kind) => shapeElement("polyline", kind, { points: points.map(pixel).join(" ") });
    const dot = (point, r, kind) => shapeElement("circle", kind, { cx: pixel(point)[0], cy: pixel(point)[1], r });
    const series = (index) => `series series-${(index % 4) + 1}`;
    const fine = Array.from({ length: 101 }, (_, i) => i / 100);
    const x = this.columns[this.#cursor];
    const shapes = [line([[x, 0], [x, 1]], "cursor"), dot([x, this.#height], 10, "cursor")];
    this.curves.forEach((curve, index) => {
      const shape = curve.isDrawn && curve.shape();
      if (shape) shapes.push(line(fine.map((x) => [x, shape(x)]), `${series(index)} ${curve === this.#curve ? "" : "resting"}`));
    });
    for (const [column, y] of this.#curve.pins) shapes.push(dot([this.columns[column], y], 5.5, `${series(this.#index)} pin`));
    if (this.#gesture?.freehand) shapes.push(line(this.#gesture.stroke, `${series(this.#index)} stroke`));
    this.find("[data-drawing]").replaceChildren(...shapes);
    this.find("[data-straight]").checked = this.#curve.straight;
  }
}

function shapeElement(tag, kind, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries({ class: kind, ...attributes })) element.setAttribute(name, value);
  return element;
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
