// Wires up a problem page.
import { watchDeadline } from "./deadline.js";
import { Drafts } from "./drafts.js";
import { HandingIn, SIGNED_OUT, isSignedOut, summary } from "./handing-in.js";
import { send } from "./http.js";
import { Part } from "./part.js";

const form = document.getElementById("answers");
const calls = form.dataset;
const mode = { closed: "closed" in calls, trying: "trial" in calls };
const progress = document.getElementById("progress");
const draftState = document.getElementById("draft-state");
let draftSaved; // unknown while an edit is on its way

const post = (...request) => (handingIn ? handingIn.post(...request) : send(...request));
const read = (part, text) => post(calls.preview, { part, text });
const parts = [...form.querySelectorAll("[data-part]")].map((element) => new Part(element, read, mode));
const handingIn = mode.trying ? null : new HandingIn(calls, parts, say);
const drafts = mode.trying || mode.closed ? null : new Drafts(calls.draftName, parts, saveDraft, reportDraft);

function say(text, isWarning = false) {
  if (!progress) return;
  progress.textContent = text;
  progress.classList.toggle("warning", isWarning);
}

function saveDraft(answers) {
  return post(calls.draft, { answers }, { keepalive: document.hidden });
}

/** A saved draft is easily taken for a handed-in answer, so the two are told apart. */
function showUnsent() {
  if (!drafts) return;
  const letters = parts.filter((part) => part.isUnsent).map((part) => part.letter);
  const saving = { true: " Draft saved.", false: " Draft not saved to the server yet." }[draftSaved] ?? "";
  draftState.textContent = letters.length ? `Not submitted: ${letters.join(", ")}.${saving}` : "";
}

function reportDraft(reply) {
  draftSaved = reply.ok;
  showUnsent();
  if (isSignedOut(reply)) say(SIGNED_OUT, true);
  else if (reply.ok && progress.textContent === SIGNED_OUT) say("");
}

async function tryAnswers(wanted) {
  const answers = Object.fromEntries(parts.map((part) => [part.id, part.value]));
  const reply = await post(calls.trial, { answers });
  if (!reply.ok) return say(reply.data.detail ?? "The server is not answering. Try again.", true);
  for (const part of parts) part.showTrial(reply.data.trials[part.id]);
  const tried = wanted.filter((part) => !part.isBlank);
  say(tried.length ? `${summary(tried)} Nothing was stored.` : "Give an answer first.");
}

function partOf(element) {
  return parts.find((part) => part.element.contains(element));
}

function submitFrom(element) {
  const part = partOf(element);
  if (mode.trying) tryAnswers(part ? [part] : parts);
  else if (!mode.closed) handingIn.submit(part ? [part] : parts);
}

form.addEventListener("input", ({ target }) => {
  if (!target.matches("[data-answer]")) return;
  draftSaved = undefined;
  partOf(target).changed();
  drafts?.changed();
});
form.addEventListener("partstate", showUnsent);
form.addEventListener("change", () => drafts?.save());
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("click", ({ target, detail: clicks }) => {
  if (target.closest("[data-send]") && clicks < 2) submitFrom(target);
});
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !event.target.matches("[data-answer]")) return;
  event.preventDefault();
  if (!event.repeat) submitFrom(event.target);
});

for (const part of parts) {
  part.showState();
  part.preview();
}
for (const button of form.querySelectorAll("[data-send]")) button.disabled = false;
handingIn?.resume();
watchDeadline(say);
