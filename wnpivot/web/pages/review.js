// Review: one entry at a time, with the headword's other translations below it.

import { about, inTurn, reportOf, request } from "./api.js";
import { byId, counted, element, fill, percent, save } from "./dom.js";
import { Session } from "./session.js";
import * as words from "./words.js";

const KEYS = {
  a: "accept", r: "reject", f: "first", n: "add", "+": "add", s: "skip", arrowright: "skip",
  u: "undo", z: "undo", j: "down", arrowdown: "down", k: "up", arrowup: "up",
};
const GLOSSES_SHOWN = 3;
const RECENT_SHOWN = 5;
const session = new Session(draw);
/** Another translation of the same headword, if the reviewer has moved to one. */
let chosen = null;

export function open() {
  byId("desk").focus({ preventScroll: true });
  session.reload();
}

function selected() {
  const find = (wanted) => wanted && session.article?.entries.find((entry) => words.isSame(entry, wanted));
  return find(chosen) ?? find(session.waiting[0]);
}

function act(action) {
  const entry = selected();
  if (!entry && action !== "undo") return;
  if (action === "add") return startAdding(entry);
  stopAdding();
  if (action === "up" || action === "down") {
    const { entries } = session.article;
    return choose(entries.at((entries.indexOf(entry) + (action === "up" ? -1 : 1)) % entries.length));
  }
  chosen = null;
  if (action === "undo") session.undo();
  else if (action === "skip") session.skip();
  else session.decide(entry, action);
}

function choose(entry) {
  chosen = entry;
  draw();
}

function startAdding({ source, pos }) {
  const form = words.addingForm(source, pos, (entry) => {
    stopAdding();
    session.decide(entry, "add");
  });
  form.addEventListener("keydown", (event) => event.key === "Escape" && stopAdding());
  fill(byId("adding"), form).hidden = false;
  form.elements.target.focus();
}

function stopAdding() {
  if (byId("adding").hidden) return;
  byId("adding").hidden = true;
  byId("desk").focus({ preventScroll: true });
}

function draw() {
  const entry = selected();
  fill(byId("card"), entry ? card(entry) : ending());
  fill(byId("rivals"), entry && rivals(entry));
  const row = byId("rivals").querySelector("[aria-selected=true]");
  if (row) row.parentNode.scrollTop = row.offsetTop - row.parentNode.clientHeight + 2 * row.clientHeight;
  for (const button of byId("actions").children) {
    button.disabled = button.dataset.action === "undo" ? !session.done.length : !entry;
  }
  fill(byId("recent"), session.done.slice(-RECENT_SHOWN).reverse().map(({ entry, verdict }) =>
    element("li", {}, element("span", {}, pair(entry)), words.verdictBadge(verdict))));
  fill(byId("saved"), session.unsaved.length ? "Saving…" : `Decisions are saved in ${about.decisions_file}.`);
  if (session.progress) drawProgress(session.progress);
}

const pair = ({ source, target }) => [
  words.linkedWord(source, "source"), element("span.arrow", {}, " → "), words.linkedWord(target, "target"),
];

function card(entry) {
  const senses = session.article.senses.filter((sense) => sense.gloss && entry.synsets.includes(sense.synset));
  const more = senses.length - GLOSSES_SHOWN;
  return [
    element("h2", {}, pair(entry)),
    element("p.naming", {}, words.wordClass(entry.pos), words.confidence(entry),
      words.verdictBadge(words.verdictOf(entry))),
    element("div.grounds", {},
      element("ul", {}, senses.slice(0, GLOSSES_SHOWN).map((sense, place) =>
        element("li", {}, words.definition(sense, "source"),
          more > 0 && place === GLOSSES_SHOWN - 1 && element("span.small", {}, ` (and ${counted(more, "more sense")})`)))),
      words.evidence(entry)),
  ];
}

function rivals(present) {
  const { word, entries } = session.article;
  return [
    element("h3.eyebrow.pad", {}, element("span", {}, counted(entries.length, "translation")),
      entries.length > 1 && element("span.keys", {}, element("kbd", {}, "↑"), element("kbd", {}, "↓"), " choose another")),
    element("ol.entries", { role: "listbox", "aria-label": `Translations of ${word}` }, entries.map((entry) =>
      element("li", {
        role: "option", "aria-selected": entry === present, "data-verdict": entry.verdict ?? undefined,
        click: () => choose(entry),
      },
      element("p.naming", {}, words.word(entry.target, "target"), words.wordClass(entry.pos),
        words.verdictBadge(words.verdictOf(entry))),
      words.confidence(entry)))),
  ];
}

function ending() {
  if (!session.isComplete) return element("p.busy", {}, "Loading");
  if (!session.skipped) return element("h2", {}, "Every entry is decided.");
  return [
    element("h2", {}, "That was the last one."),
    element("p", {}, element("button", { click: () => session.restart() }, "Go through the skipped ones")),
  ];
}

function drawProgress({ accepted, rejected, added, waiting, share_accepted, share_of_worth }) {
  fill(byId("decided"), (accepted + rejected).toLocaleString("en"));
  fill(byId("share-accepted"), share_accepted === null ? "–" : percent(share_accepted));
  fill(byId("added"), added.toLocaleString("en"));
  byId("worth").value = share_of_worth;
  fill(byId("waiting"), `${percent(share_of_worth)} done, with common and doubtful entries counting for more. `,
    `${counted(waiting, "entry", "entries")} left.`);
}

function pressed(event) {
  if (byId("review").hidden || event.target.matches("input, select") || event.altKey) return;
  // On a keyboard of another script, a key's place counts instead of its letter.
  const key = (/^[ -~]+$/.test(event.key) ? event.key : event.code.replace("Key", "")).toLowerCase();
  const action = KEYS[key];
  if (!action || ((event.ctrlKey || event.metaKey) && key !== "z")) return;
  event.preventDefault();
  if (!event.repeat || action === "up" || action === "down") act(action);
}

async function download(event) {
  event.preventDefault();
  const status = byId("export-report");
  const button = byId("export").querySelector("button");
  fill(status, element("span.busy", {}, "Preparing the file"));
  button.disabled = true;
  try {
    await inTurn(() => {});
    const response = await request(`api/export?format=${byId("format").value}`);
    const losses = Object.entries(reportOf(response).left_out).map(([kind, count]) => `${count.toLocaleString("en")} ${kind}`);
    fill(status, "Saved as ", await save(response), ". ", losses.length && `Left out: ${losses.join("; ")}.`);
  } catch (error) {
    fill(status, element("span.failed", {}, error.message));
  }
  button.disabled = false;
}

fill(byId("format"), Object.entries(about.formats).map(([value, title]) => element("option", { value }, title)));
for (const button of byId("actions").children) button.addEventListener("click", () => act(button.dataset.action));
byId("export").addEventListener("submit", download);
addEventListener("keydown", pressed);
addEventListener("focus", () => byId("review").hidden || session.reload());
addEventListener("beforeunload", (event) => session.unsaved.length && event.preventDefault());
draw();
