// Translate: tags as they are typed, and whole files.

import { about, get, latestOnly, reportOf, request, send } from "./api.js";
import { bar, byId, clearError, counted, element, fill, joined, percent, save, showError } from "./dom.js";
import { badge, commaOf, evidence, linkedWord, word, wordList } from "./words.js";

const ALTERNATIVES = 4;
const CARDS_WITH_EVIDENCE = 50;
const EXAMPLES = ["bat, vampire, night", "bat, baseball, pitcher", "crane, stork, feather", "crane, harbour, ship"];
const COMPOSED = {
  attested: "Put together from its parts, and known to be in use",
  guessed: "Put together from its parts, and not seen in use",
};
const field = byId("tags");
/** The lexicon's entries for each headword met so far, or the promise of them. */
const entriesOf = new Map();
let translations = [];

export function open(parameters) {
  field.value = parameters.get("tags") ?? field.value;
  field.focus();
  entriesOf.clear();
  update();
}

/** Any script's commas and semicolons separate tags, as do lines and the spaces before hashtags. */
function keywordsIn(text) {
  const cells = text.replace(/\s+#/g, ",#").matchAll(/ *"([^"]*)"|[^,;\t\n،؛、，；]+/g);
  return [...cells].map((cell) => (cell[1] ?? cell[0]).trim()).filter(Boolean);
}

const update = latestOnly(
  () => send("POST", "api/keywords", { keywords: keywordsIn(field.value), explain: true, top: ALTERNATIVES }),
  ({ keywords }) => {
    clearError();
    translations = keywords.map((one) => one.translation);
    const words = keywords.map((one) =>
      element(one.known || one.name ? "span" : "span.unknown", {}, word(one.translation, "target")));
    fill(byId("result"), joined(words, commaOf("target")));
    fill(byId("keywords"), keywords.map(card));
    fill(byId("copy"), "Copy").hidden = !keywords.length;
    byId("examples").hidden = keywords.length > 0 || about.source.code !== "en";
  },
  showError,
);

function card(one, place) {
  const [best] = one.candidates;
  const lightUp = (on) => () => {
    for (const other of byId("keywords").children) {
      other.classList.toggle("decider", on && one.decided_by.includes(other.dataset.keyword));
    }
  };
  return element("li.panel", { "data-keyword": one.keyword, mouseenter: lightUp(true), mouseleave: lightUp(false) },
    element("h2", {},
      linkedWord((!one.parts && best?.headword) || one.keyword, "source"),
      one.composed && badge(one.composed, one.composed, COMPOSED[one.composed]),
      !one.known && badge(one.name ? "name" : "unknown")),
    element("ol", {}, one.candidates.map((candidate) =>
      element("li", {}, linkedWord(candidate.word, "target"), bar(candidate.score),
        element("span.small", {}, percent(candidate.score))))),
    one.parts && element("p.small", {}, "from ", joined(one.parts.map((part) =>
      [word(part.source, "source"), " = ", word(part.target, "target")]), " + ")),
    element("p.small.reason", {}, reason(one)),
    one.known && !one.parts && place < CARDS_WITH_EVIDENCE && grounds(best));
}

/** The sources of a translation. They come from a look-up, which the translation does not wait for. */
function grounds({ headword, word: target }) {
  const holder = element("div");
  if (!entriesOf.has(headword)) {
    const found = get("api/lookup", { word: headword, side: "source" });
    entriesOf.set(headword, found.then(({ articles }) => articles[0]?.entries ?? [], () => []));
  }
  entriesOf.get(headword).then((entries) => {
    const entry = entries.find((other) => other.target === target);
    if (entry) fill(holder, evidence(entry));
  });
  return holder;
}

function reason(one) {
  if (!one.known) return "Passed through as it is";
  if (one.composed === "guessed" && !one.decided_by.length) return "Not seen in use, so check it";
  if (one.decided_by.length) return ["Decided by ", element("strong", {}, wordList(one.decided_by, "source", word))];
  return one.candidates.length > 1 ? "The likeliest on its own" : "The only translation";
}

async function copy() {
  // The clipboard's own interface is missing on pages that come over plain HTTP from elsewhere.
  getSelection().selectAllChildren(byId("result"));
  if (navigator.clipboard) await navigator.clipboard.writeText(translations.join(", "));
  else document.execCommand("copy");
  fill(byId("copy"), "Copied");
}

async function translateFile(file) {
  const status = byId("file-report");
  const body = new FormData();
  body.append("file", file);
  body.append("column", byId("column").value);
  fill(status, element("p.busy", {}, `Translating ${file.name}`));
  try {
    if (file.size > about.max_upload_bytes) {
      const limit = about.max_upload_bytes / 2 ** 20;
      throw new Error(`${file.name} is over ${limit} MB. Use wnpivot translate --input, which has no limit.`);
    }
    const response = await request("api/files", { method: "POST", body });
    const { sets, notes } = reportOf(response);
    fill(status, element("p", {}, `Saved ${counted(sets, "set")} as `, await save(response)),
      notes.map((note) => element("p.small", {}, note)));
  } catch (error) {
    const again = element("button.quiet", { click: () => translateFile(file) }, "Try again");
    fill(status, element("p.failed", {}, error.message, " ", again));
  }
}

function dragged(event) {
  if (byId("translate").hidden || !event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  byId("drop").classList.toggle("ready", event.type === "dragover");
  if (event.type === "drop") {
    byId("drop").scrollIntoView({ block: "nearest" });
    translateFile(event.dataTransfer.files[0]);
  }
}

function remember() {
  history.replaceState(null, "", `#translate?${new URLSearchParams({ tags: field.value })}`);
}

for (const [node, side] of [[field, "source"], [byId("result"), "target"]]) {
  Object.assign(node, { lang: about[side].code, dir: about[side].direction });
  fill(node.labels[0], about[side].name);
}
byId("examples").append(...EXAMPLES.map((tags) =>
  element("a.chip", { href: `#translate?${new URLSearchParams({ tags })}` }, tags)));
let pause;
field.addEventListener("input", () => {
  update();
  clearTimeout(pause);  // Browsers limit how often the address may change.
  pause = setTimeout(() => byId("translate").hidden || remember(), 400);
});
byId("copy").addEventListener("click", () => copy().catch(showError));
byId("choose").addEventListener("click", () => byId("file").click());
byId("file").addEventListener("change", ({ target }) => {
  if (target.files.length) translateFile(target.files[0]);
  target.value = "";
});
for (const type of ["dragover", "dragleave", "drop"]) addEventListener(type, dragged);
