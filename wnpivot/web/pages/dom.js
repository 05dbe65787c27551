// Elements are made only here, and a string always becomes a text node, never markup.

export const byId = (id) => document.getElementById(id);

/** `element("p.small", {title: "..."}, "text", child)`. Empty children are left out. */
export function element(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes.filter(Boolean));
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== undefined) node.setAttribute(name, value);
  }
  return fill(node, children);
}

export function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return node;
}

export const joined = (items, separator = ", ") => items.map((item, i) => [i && separator, item]);

export function percent(share) {
  const digits = share > 0 && share < 0.01 ? 1 : 0;
  return share.toLocaleString("en", { style: "percent", maximumFractionDigits: digits });
}

export const counted = (number, one, many = `${one}s`) =>
  `${number.toLocaleString("en")} ${number === 1 ? one : many}`;

export function bar(share) {
  const filled = element("span");
  filled.style.inlineSize = `${100 * share}%`;
  return element("span.meter", { "aria-hidden": true }, filled);
}

export function showError(error) {
  fill(byId("alert-text"), error.message);
  byId("alert").hidden = false;
}

export function clearError() {
  byId("alert").hidden = true;
}

/** Hand a response to the browser as a download. Returns a link that saves it again. */
export async function save(response) {
  const name = decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]);
  const href = URL.createObjectURL(await response.blob());
  const link = element("a", { href, download: name }, name);
  link.click();
  return link;
}
