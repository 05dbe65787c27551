// The frame around the three pages. The address after # says which one is shown, and with what.

import { about, keepToken } from "./api.js";
import { byId, clearError, counted, element, fill } from "./dom.js";
import * as lookup from "./lookup.js";
import * as review from "./review.js";
import * as translate from "./translate.js";

const pages = new Map(Object.entries({ translate, lookup, review }));

function route() {
  if (location.hash.startsWith("#token=")) {
    keepToken(decodeURIComponent(location.hash.slice("#token=".length)));
    history.replaceState(null, "", "#translate");
  }
  const [asked, query] = location.hash.slice(1).split("?");
  const name = pages.has(asked) ? asked : "translate";
  for (const link of document.querySelectorAll("nav a")) {
    const isShown = link.hash === `#${name}`;
    byId(link.hash.slice(1)).hidden = !isShown;
    link.setAttribute("aria-current", isShown ? "page" : "false");
    if (isShown) document.title = `${link.textContent} · ${byId("pair").textContent} · wnpivot`;
  }
  clearError();
  pages.get(name).open(new URLSearchParams(query));
}

function searchOnSlash(event) {
  if (event.key !== "/" || event.target.matches("input, textarea")) return;
  event.preventDefault();
  location.hash = "#lookup";
  byId("word").select();
}

const credit = ({ id, label, version, licence }) =>
  element("li", {}, element("span.source", {}, id), ` ${label} ${version} · ${licence || "licence not stated"}`);

fill(byId("pair"), `${about.source.name} → ${about.target.name}`);
fill(byId("size"), counted(about.entries, "entry", "entries"),
  about.credits.length && ` from ${counted(about.credits.length, "source")}`);
fill(byId("credits"), about.credits.map(credit));
byId("alert-close").addEventListener("click", clearError);
addEventListener("hashchange", route);
addEventListener("keydown", searchOnSlash);
route();
