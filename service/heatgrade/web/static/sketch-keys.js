// The keyboard on a sketch pad, with each move told to a screen reader.

export function listenToKeys(pad) {
  const last = pad.columns.length - 1;

  pad.on("focus", () => announce(pad));
  pad.on("keydown", (event) => {
    const { key, shiftKey: fast } = event;
    const command = event.ctrlKey || event.metaKey;
    const across = { ArrowLeft: fast ? -5 : -1, ArrowRight: fast ? 5 : 1, Home: -last, End: last }[key];
    const up = { ArrowUp: fast ? 0.1 : 0.02, ArrowDown: fast ? -0.1 : -0.02 }[key];
    if (command && key === "z") pad.undo();
    else if (command || event.altKey) return;
    else if (across) pad.cursor = Math.min(last, Math.max(0, pad.cursor + across));
    else if (up) pad.edit((curve) => curve.pin(pad.cursor, stepped(pad, up)));
    else if (key === "Delete" || key === "Backspace") pad.edit((curve) => curve.unpin(pad.cursor));
    else return;
    event.preventDefault();
    pad.surface.classList.add("keyed");
    pad.draw();
    announce(pad);
  });
}

/** A step stops at a marked height on its way. */
function stepped({ marks, heightAtCursor: height }, step) {
  const shares = marks.y.map(([y]) => (y - height) / step).filter((share) => share > 0.01);
  return height + step * Math.min(1, ...shares);
}

function announce(pad) {
  const place = (value, marks, direction) => {
    const mark = marks.find(([at]) => Math.abs(at - value) < 0.005);
    return `${Math.round(value * 100)} % ${direction}${mark ? `, at ${mark[1]}` : ""}`;
  };
  const name = pad.choices[pad.index].parentElement.textContent.trim();
  const height = pad.curve.isDrawn ? place(pad.heightAtCursor, pad.marks.y, "up") : "not drawn yet";
  pad.find("[data-position]").textContent = `${name}: ${place(pad.columns[pad.cursor], pad.marks.x, "along")}; ${height}`;
}
