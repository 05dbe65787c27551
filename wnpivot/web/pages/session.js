// The state of a review. A key acts at once, and the service catches up in the background.
// If it cannot save a decision, the review goes back to that entry.

import * as api from "./api.js";
import { clearError, showError } from "./dom.js";
import { isSame } from "./words.js";

const BATCH = 20;

export class Session {
  /** The entries to ask about, the present one first. */
  waiting = [];
  /** This tab's decisions, the latest last. */
  done = [];
  progress = null;
  /** The decisions and undoings that are on their way to the service. */
  unsaved = [];
  isComplete = false;
  skipped = 0;
  #articles = new Map();
  #next = 0;
  #isLoading = false;
  #changed;

  constructor(changed) {
    this.#changed = changed;
  }

  get article() {
    return this.#articles.get(this.waiting[0]?.source);
  }

  /** Ask the service again from this place on: decisions may have been made elsewhere. */
  reload(place = this.waiting[0]?.place ?? this.#next) {
    return api.inTurn(() => this.#load(place, true));
  }

  skip() {
    this.skipped += 1;
    this.waiting.shift();
    this.#moveOn();
  }

  restart() {
    this.skipped = 0;
    this.reload(0);
  }

  decide(entry, verdict) {
    const [asked] = this.waiting;
    const step = { asked, entry, verdict, before: this.#mark(entry, verdict === "add" ? "accept" : verdict) };
    this.done.push(step);
    this.#save(step, async () => {
      const outcome = await api.decide(entry, verdict);
      step.name = outcome.step;
      return outcome;
    });
  }

  undo() {
    const step = this.done.pop();
    if (!step) return;
    this.#mark(step.entry, step.before);
    if (!this.waiting[0] || !isSame(this.waiting[0], step.asked)) this.waiting.unshift(step.asked);
    this.#save(step, async () => step.name && api.undo(step.name));
  }

  /** Show a verdict before it is saved, and return the one that it replaces. */
  #mark(entry, verdict) {
    const listed = this.#articles.get(entry.source).entries.find((other) => isSame(other, entry));
    const before = listed?.verdict ?? null;
    if (listed) listed.verdict = verdict;
    return before;
  }

  #save(step, write) {
    if (!this.unsaved.length) clearError();
    this.unsaved.push(step);
    this.#moveOn();
    api.inTurn(async () => {
      try {
        const outcome = await write().finally(() => this.unsaved.shift());
        if (outcome) this.#takeIn([outcome.article], outcome.progress);
      } catch (error) {
        await this.#goBack(step, error);
      }
      this.#moveOn();
    });
  }

  async #goBack(step, error) {
    this.done = this.done.filter((other) => other !== step);
    this.#mark(step.entry, step.before);
    const others = this.waiting.filter((entry) => entry.place !== step.asked.place);
    this.waiting = [step.asked, ...others].sort((one, other) => one.place - other.place);
    if (error.status) await this.#load(this.waiting[0].place, true);
    showError(new Error(`Not saved. ${error.message}`));
  }

  #takeIn(articles, progress) {
    this.progress = progress;
    for (const article of articles) {
      // An answer knows nothing of the decisions that are still on their way.
      const isAhead = this.unsaved.some((step) => step.entry.source === article.word);
      if (!isAhead) this.#articles.set(article.word, article);
    }
  }

  #moveOn() {
    const isOpen = (asked) => this.article.entries.some((entry) => isSame(entry, asked) && !entry.verdict);
    while (this.waiting.length && !isOpen(this.waiting[0])) this.waiting.shift();
    if (this.waiting.length < BATCH / 2 && !this.isComplete && !this.#isLoading) {
      this.#isLoading = true;
      api.inTurn(() => this.#load(this.#next, false)).finally(() => (this.#isLoading = false));
    }
    this.#changed();
  }

  async #load(start, afresh) {
    try {
      const batch = await api.get("api/review", { start, limit: BATCH });
      this.#takeIn(batch.articles, batch.progress);
      this.waiting = afresh ? batch.waiting : [...this.waiting, ...batch.waiting];
      this.#next = (batch.waiting.at(-1)?.place ?? start - 1) + 1;
      this.isComplete = batch.waiting.length < BATCH;
      if (batch.problem) showError(new Error(batch.problem));
      this.#moveOn();
    } catch (error) {
      showError(error);
    }
  }
}
