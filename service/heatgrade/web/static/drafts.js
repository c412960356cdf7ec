// Saves what is typed to the server, and keeps it in the browser until the server has it.
import { keepDraft, keptDraft } from "./kept-drafts.js";
import { isPassing } from "./http.js";

const QUIET_MILLISECONDS = 700;
const RETRY_MILLISECONDS = 10000;

export class Drafts {
  #saved; // by part: the text that the server is known to hold
  #perhapsSaved = []; // sent since, with no reply
  #timer;
  #sending = Promise.resolve();

  /** `post(answers)` saves a draft; `report(reply)` hears how that went. */
  constructor(name, parts, post, report) {
    Object.assign(this, { name, parts, post, report });
    this.#saved = this.#answers();
    this.#restore();
    document.addEventListener("visibilitychange", () => {
      // A page that is closing cannot wait its turn.
      if (document.hidden) this.#send();
      else this.save();
    });
  }

  changed() {
    this.#keep();
    this.#saveIn(QUIET_MILLISECONDS);
  }

  /** One save at a time, so that an old draft cannot overtake a new one. */
  save() {
    clearTimeout(this.#timer);
    this.#sending = this.#sending.then(() => this.#send());
  }

  #saveIn(milliseconds) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.save(), milliseconds);
  }

  #answers() {
    return Object.fromEntries(this.parts.map((part) => [part.id, part.value]));
  }

  #unsaved() {
    return this.parts.filter((part) => this.#mayHold(part).some((text) => text !== part.value));
  }

  #mayHold(part) {
    return [...new Set([this.#saved, ...this.#perhapsSaved].map((answers) => answers[part.id]))];
  }

  #keep() {
    const edits = this.#unsaved().map((part) => [part.id, { text: part.value, replaces: this.#mayHold(part) }]);
    keepDraft(this.name, edits.length ? Object.fromEntries(edits) : null);
  }

  #restore() {
    const edits = keptDraft(this.name) ?? {};
    for (const part of this.parts) {
      // Any other text on the server was typed later, on another device.
      if (edits[part.id]?.replaces?.includes(part.value)) part.value = edits[part.id].text;
    }
    this.changed();
  }

  async #send() {
    // Only what was edited here: another tab may hold newer text for the other parts.
    const edited = Object.fromEntries(this.#unsaved().map((part) => [part.id, part.value]));
    if (!Object.keys(edited).length) return;
    const answers = this.#answers();
    this.#perhapsSaved.push(answers);
    this.#keep();
    const reply = await this.post(edited);
    if (reply.ok) {
      this.#saved = answers;
      this.#perhapsSaved = [];
      this.#keep();
    } else if (isPassing(reply)) {
      this.#saveIn(RETRY_MILLISECONDS);
    }
    if (!reply.ok || !this.#unsaved().length) this.report(reply);
  }
}
