// Draws a sketch pad's curves, pins and cursor as SVG.
const FINE = Array.from({ length: 101 }, (_, i) => i / 100);

export function drawSketch(pad, { curve: chosen = pad.curve, stroke }) {
  const [left, top, width, height] = ["x", "y", "width", "height"].map((name) => +pad.area.getAttribute(name));
  const pixel = ([x, y]) => [left + x * width, top + (1 - y) * height];
  const line = (points, kind) => element("polyline", kind, { points: points.map(pixel).join(" ") });
  const dot = (point, r, kind) => element("circle", kind, { cx: pixel(point)[0], cy: pixel(point)[1], r });
  const series = (index) => `series series-${(index % 4) + 1}`;

  const x = pad.columns[pad.cursor];
  const shapes = [line([[x, 0], [x, 1]], "cursor"), dot([x, pad.heightAtCursor], 10, "cursor")];
  pad.curves.forEach((stored, index) => {
    const curve = index === pad.index ? chosen : stored;
    const shape = curve.isDrawn && curve.shape();
    if (shape) shapes.push(line(FINE.map((x) => [x, shape(x)]), `${series(index)} ${curve === chosen ? "" : "resting"}`));
  });
  for (const [column, y] of chosen.pins) shapes.push(dot([pad.columns[column], y], 5.5, `${series(pad.index)} pin`));
  if (stroke) shapes.push(line(stroke, `${series(pad.index)} stroke`));
  pad.find("[data-drawing]").replaceChildren(...shapes);
}

function element(tag, kind, attributes) {
  const shape = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries({ class: kind, ...attributes })) shape.setAttribute(name, value);
  return shape;
}
