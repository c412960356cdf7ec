// The problem editor: says which line the caret is on, goes to the fault, and guards unsaved text.

/** The line that a load error names, by number or by the table that it is about. */
function faultyLine(lines, error) {
  const numbered = /\bline (\d+)/.exec(error);
  if (numbered) return /^(the )?figure/.test(error) ? -1 : Math.min(Number(numbered[1]), lines.length) - 1;
  const [, table, name] = /^(?:(steps|givens|constants|variables)\.)?(\w+)/.exec(error) ?? [];
  if (!name) return -1;
  const heading = lines.findIndex((line) => line.trim().startsWith(table ? `[${table}.${name}]` : `[${name}]`));
  return heading >= 0 ? heading : lines.findIndex((line) => new RegExp(`^\\s*${name}\\s*=`).test(line));
}

export function watchEditor(box) {
  const position = Object.assign(document.createElement("p"), { className: "hint" });
  box.after(position);
  const showPosition = () => (position.textContent = `Line ${box.value.slice(0, box.selectionStart).split("\n").length}`);
  for (const event of ["keyup", "click", "focus"]) box.addEventListener(event, showPosition);

  const lines = box.value.split("\n");
  const fault = faultyLine(lines, box.dataset.lines);
  if (fault >= 0) {
    const start = lines.slice(0, fault).reduce((sum, line) => sum + line.length + 1, 0);
    box.setSelectionRange(start, start + lines[fault].length);
    box.focus({ preventScroll: true });
    box.scrollTop = (fault - 5) * parseFloat(getComputedStyle(box).lineHeight);
  }

  let unsaved = false;
  box.form.addEventListener("input", () => (unsaved = true));
  box.form.addEventListener("submit", () => (unsaved = false));
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
}
