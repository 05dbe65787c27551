// Words, entries and their evidence, as every page shows them.

import { about } from "./api.js";
import { bar, element, joined, percent } from "./dom.js";

const CLASSES = {
  n: "noun", v: "verb", a: "adjective", r: "adverb", prep: "preposition", pron: "pronoun",
  conj: "conjunction", det: "determiner", num: "numeral", intj: "interjection",
};
const VERDICTS = { accept: "accepted", reject: "rejected", first: "first", add: "added" };
const LANGUAGES_SHOWN = 3;
const labels = new Map(about.credits.map((credit) => [credit.id, credit.label]));

export const otherSide = (side) => (side === "source" ? "target" : "source");
export const isSame = (one, other) =>
  one.source === other.source && one.target === other.target && one.pos === other.pos;
export const addressOf = (text, side) => `#lookup?${new URLSearchParams({ word: text, side })}`;

/** Isolated, so that a right-to-left word cannot reorder what stands around it. */
export const word = (text, side) => element("bdi.word", { lang: about[side].code }, text);

export const linkedWord = (text, side) =>
  element("a.plain", { href: addressOf(text, side) }, word(text, side));

export function wordList(texts, side, show = linkedWord) {
  const { direction } = about[side];
  const items = texts.map((text) => show(text, side));
  return element("span", { dir: direction }, joined(items, commaOf(side)));
}

export const commaOf = (side) =>
  about[side].direction === "rtl" && !["he", "yi"].includes(about[side].code) ? "، " : ", ";

export const wordClass = (pos) => pos && element("span.class", {}, CLASSES[pos] ?? pos);

export const badge = (kind, text = kind, title = undefined) =>
  element(`span.badge.${kind}`, { title }, text);

export const verdictBadge = (verdict) => verdict && badge(verdict, VERDICTS[verdict]);

export const verdictOf = (entry) =>
  entry.added && entry.verdict === "accept" ? "add" : entry.verdict;

export function confidence(entry) {
  const title = "How likely the pair is to be a good translation";
  return element("span.confidence", { title }, bar(entry.confidence), percent(entry.confidence));
}

export function evidence({ sources, via }) {
  const named = sources.map((id) => element("span.source", { title: labels.get(id) }, id));
  return element("p.evidence", {}, joined(named, " "), via.length && [" via ", languages(via)]);
}

/** A few are named. Of many, the number says more, and a click names them. */
function languages(via) {
  const names = via.map((language) => language.name).join(", ");
  if (via.length <= LANGUAGES_SHOWN) return names;
  const click = ({ target }) => target.replaceWith(names);
  return element("button.quiet", { title: names, click }, `${via.length} languages`);
}

/** A sense's definition, and the other words that have it. */
export const definition = (sense, side) => [
  sense.gloss && element("span.gloss", {}, sense.gloss),
  sense.synonyms.length &&
    element("span.synonyms", {}, " also ", wordList(sense.synonyms.slice(0, 6), side)),
];

/** A form that calls `add` with a new entry for the headword. */
export function addingForm(source, pos, add) {
  const field = element("input", {
    name: "target", required: "", maxlength: 500, dir: "auto", lang: about.target.code,
    autocomplete: "off", autocapitalize: "off",
    placeholder: `Add a translation in ${about.target.name}`, "aria-label": "A new translation",
  });
  const classes = [...new Set([pos, "n", "v", "a", "r", ""])].map((code) =>
    element("option", { value: code }, CLASSES[code] ?? (code || "any class")));
  const menu = element("select", { "aria-label": "Its word class" }, classes);
  function submit(event) {
    event.preventDefault();
    const target = field.value.trim();
    if (target) add({ source, target, pos: menu.value });
  }
  return element("form.controls", { submit }, field, menu, element("button", {}, "Add"));
}
