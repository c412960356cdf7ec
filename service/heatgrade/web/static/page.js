// Small behaviours that every page shares.
import { guardDrafts } from "./kept-drafts.js";
import { localizeTimes } from "./times.js";

localizeTimes(document);
guardDrafts();
document.querySelector("[aria-invalid=true]")?.focus();

// A second click while a form is on its way would create the same thing twice.
const REPEAT_MILLISECONDS = 1500;
const lastSent = new WeakMap();

document.addEventListener("submit", (event) => {
  if (event.defaultPrevented) return;
  const form = event.target;
  const repeated = event.timeStamp - (lastSent.get(form) ?? -Infinity) < REPEAT_MILLISECONDS;
  if (repeated || (form.dataset.confirm && !confirm(form.dataset.confirm))) event.preventDefault();
  else lastSent.set(form, event.timeStamp);
});

document.addEventListener("click", async ({ target }) => {
  if (target.closest("[data-print]")) print();
  const button = target.closest("[data-copy]");
  if (!button) return;
  const box = button.previousElementSibling;
  box.select();
  // Plain HTTP and most frames have no clipboard API.
  const copied = await (navigator.clipboard?.writeText(box.value) ?? Promise.reject()).then(
    () => true,
    () => document.execCommand("copy"),
  );
  button.firstChild.textContent = copied ? "Copied" : "Selected";
});
