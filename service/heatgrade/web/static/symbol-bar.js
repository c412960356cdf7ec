/** A row of buttons that type a symbol. It is one stop for Tab; arrow keys move within it. */
export function offerSymbols(toolbar, box) {
  const buttons = [...toolbar.querySelectorAll("button")];
  toolbar.addEventListener("click", ({ target }) => {
    const name = target.closest("button")?.dataset.symbol;
    if (!name) return;
    const { selectionStart: start, selectionEnd: end, value } = box;
    const before = /[^\s(^/*]$/.test(value.slice(0, start)) ? " " : "";
    const after = /^[\s)^/*]/.test(value.slice(end)) ? "" : " ";
    box.setRangeText(before + name + after, start, end, "end");
    box.focus();
    box.dispatchEvent(new Event("input", { bubbles: true }));
  });
  toolbar.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const next = buttons.at((buttons.indexOf(event.target) + step) % buttons.length);
    event.target.tabIndex = -1;
    next.tabIndex = 0;
    next.focus();
  });
}
