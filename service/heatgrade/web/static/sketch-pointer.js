// Mouse, pen and finger on a sketch pad. Up and down moves one point; sideways draws.
import { clamp } from "./sketch-curve.js";

const SNAP = 0.02; // to a marked height
const GRAB = 0.06; // how near a pin must be to be picked up
const HAND_WOBBLE = 0.01;

export function listenToPointer(pad) {
  let stroke; // the pointer's path, while it is down

  const distance = (column, x) => Math.abs(pad.columns[column] - x);
  const nearest = (x, among) => among.reduce((best, column) => (distance(column, x) < distance(best, x) ? column : best));
  const isFreehand = () => stroke.some(([x]) => Math.abs(x - stroke[0][0]) > 1.5 * GRAB);

  function pinAtPointer(curve) {
    const [, height] = stroke.at(-1);
    curve.pin(pad.cursor, pad.marks.y.find(([y]) => Math.abs(y - height) < SNAP)?.[0] ?? height);
    return curve;
  }

  function at({ clientX, clientY }) {
    const box = pad.area.getBoundingClientRect();
    return [clamp((clientX - box.left) / box.width), clamp((box.bottom - clientY) / box.height)];
  }

  function move(event) {
    if (!stroke || !event.isPrimary) return;
    stroke.push(at(event));
    pad.draw(isFreehand() ? { stroke } : { curve: pinAtPointer(pad.curve.copy()) });
  }

  pad.on("pointerdown", (event) => {
    if (!event.isPrimary || event.button !== 0) return;
    pad.surface.setPointerCapture(event.pointerId);
    const [x] = at(event);
    const pinned = nearest(x, [0, pad.columns.length - 1, ...pad.curve.pins.keys()]);
    pad.cursor = distance(pinned, x) < GRAB ? pinned : nearest(x, [...pad.columns.keys()]);
    stroke = [];
    move(event);
  });
  pad.on("pointermove", move);
  pad.on("pointerup", (event) => {
    if (!stroke || !event.isPrimary) return;
    pad.edit((curve) => (isFreehand() ? curve.trace(stroke, HAND_WOBBLE) : pinAtPointer(curve)));
    stroke = undefined;
  });
  // Or Chromium takes a quick stroke for a fling, and swallows the next tap to stop it.
  pad.on("touchmove", (event) => event.touches.length === 1 && event.cancelable && event.preventDefault());
  pad.on("pointercancel", () => {
    stroke = undefined;
    pad.draw();
  });
}
