// Look up: a word of either language, with its translations and senses. They can be corrected here.

import { about, decide, get, inTurn, latestOnly } from "./api.js";
import { byId, clearError, element, fill, showError } from "./dom.js";
import * as words from "./words.js";

const BUTTONS = { accept: ["✓", "Accept"], reject: ["✕", "Reject"], first: ["↑", "Make first"] };
const ENTRIES_SHOWN = 8;
const field = byId("word");
const menu = byId("completions");
let question = null;
let completions = [];
let active = -1;
let showsAll = false;

export function open(parameters) {
  if (parameters.get("word")) {
    question = { word: parameters.get("word") };
    field.value = question.word;
    question.side = parameters.get("side");
    showsAll = false;
    scrollTo(0, 0);
  }
  complete("");
  if (!parameters.get("word") || matchMedia("(pointer: fine)").matches) field.select();
  else field.blur();  // A phone's keyboard would cover the result.
  if (question) lookUp();
}

const lookUp = latestOnly(
  () => inTurn(() => get("api/lookup", { word: question.word })),
  ({ articles, suggestions }) => {
    const focused = document.activeElement.dataset.key;
    articles.sort((one, other) => (other.side === question.side) - (one.side === question.side));
    fill(byId("articles"), articles.length ? articles.map(article) : missing(suggestions));
    if (focused) byId("articles").querySelector(`[data-key="${CSS.escape(focused)}"]`)?.focus();
  },
  showError,
);

async function record(entry, verdict) {
  try {
    await inTurn(() => decide(entry, verdict));
    clearError();
    lookUp();
  } catch (error) {
    showError(new Error(`Not saved. ${error.message}`));
  }
}

function article({ word, side, entries, senses }) {
  const other = words.otherSide(side);
  const isLong = !showsAll && entries.length > ENTRIES_SHOWN + 2;
  const shown = entries.filter((entry, place) => !isLong || place < ENTRIES_SHOWN || entry.verdict);
  const described = senses.filter((sense) => sense.gloss || sense.synonyms.length);
  const showAll = () => {
    showsAll = true;
    lookUp();
  };
  return element("article.panel", {},
    element("h2.pad", {}, words.word(word, side), element("span.eyebrow", {}, about[side].name)),
    element("div.columns", {},
      element("div", {},
        element("ol.entries", {}, shown.map((entry) => row(entry, other))),
        shown.length < entries.length &&
          element("button.quiet.more", { click: showAll }, `Show all ${entries.length}`),
        side === "source" && element("div.pad", {}, adding(word, entries[0].pos))),
      described.length && element("div.senses.pad", {},
        element("h3.eyebrow", {}, "By sense"),
        element("ol", {}, described.map((sense) =>
          element("li", { title: sense.synset },
            element("p", {}, words.wordList(sense.translations, other), " ", words.wordClass(sense.pos)),
            element("p.small", {}, words.definition(sense, side))))))));
}

const adding = (source, pos) => words.addingForm(source, pos, (entry) => record(entry, "add"));

function row(entry, side) {
  const buttons = Object.entries(BUTTONS).map(([verdict, [sign, name]]) => {
    const isOn = entry.verdict === verdict;
    const off = verdict === "first" ? "accept" : "clear";
    return element(`button.${verdict}`, {
      title: isOn ? "Take back" : name,
      "aria-label": `${name} ${entry[side]}`,
      "aria-pressed": isOn,
      "data-key": JSON.stringify([entry.source, entry.target, entry.pos, side, verdict]),
      click: () => record(entry, isOn ? off : verdict),
    }, sign);
  });
  return element("li", { "data-verdict": entry.verdict ?? undefined },
    element("p.naming", {}, words.linkedWord(entry[side], side), words.wordClass(entry.pos),
      words.verdictBadge(words.verdictOf(entry))),
    words.confidence(entry), element("span.verdicts", {}, buttons), words.evidence(entry));
}

function missing(suggestions) {
  const links = suggestions.map(({ word, side }) =>
    element("a.chip", { href: words.addressOf(word, side) }, words.word(word, side)));
  return element("div.panel.pad.missing", {},
    element("p", {}, "The lexicon does not have ", element("strong", {}, element("bdi", {}, question.word)), "."),
    links.length && element("p", {}, "Did you mean", links),
    adding(question.word, ""));
}

const complete = latestOnly(
  (start) => (start.trim() ? get("api/completions", { start }) : []),
  (found) => {
    completions = found;
    fill(menu, found.map(({ word, side, translations }, place) =>
      element("li", { role: "option", id: `completion-${place}`, mousedown: () => go(word, side) },
        words.word(word, side),
        element("span.small", {}, words.wordList(translations, words.otherSide(side), words.word)),
        element("span.eyebrow", {}, about[side].code))));
    menu.hidden = !found.length;
    field.setAttribute("aria-expanded", !menu.hidden);
    activate(-1);
  },
  showError,
);

function activate(place) {
  active = place;
  [...menu.children].forEach((option, i) => option.setAttribute("aria-selected", i === place));
  field.setAttribute("aria-activedescendant", menu.children[place]?.id ?? "");
}

function go(word, side = "source") {
  complete("");
  if (word) location.hash = words.addressOf(word, side);
}

field.placeholder = `A word in ${about.source.name} or ${about.target.name}`;
field.addEventListener("input", () => {
  activate(-1);
  complete(field.value);
});
field.addEventListener("blur", () => complete(""));
field.addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (menu.hidden || !(step || event.key === "Escape")) return;
  event.preventDefault();
  if (step) activate((Math.max(active, step < 0 ? 0 : -1) + step + completions.length) % completions.length);
  else complete("");
});
byId("search").addEventListener("submit", (event) => {
  event.preventDefault();
  go(completions[active]?.word ?? field.value.trim(), completions[active]?.side);
});
