// Requests to the service. A failure is thrown as an Error with a message for the reader.

import { byId, showError } from "./dom.js";

export async function request(path, options = {}) {
  let response;
  try {
    response = await fetch(path, options);
  } catch {
    throw new Error("The service does not answer. Is wnpivot serve still running?");
  }
  if (response.ok) return response;
  const message = (await response.json().catch(() => ({}))).error ?? response.statusText;
  throw Object.assign(new Error(message), { status: response.status });
}

export async function get(path, parameters = {}) {
  return (await request(`${path}?${new URLSearchParams(parameters)}`)).json();
}

export async function send(method, path, value, headers = {}) {
  headers = { "Content-Type": "application/json", ...headers };
  return (await request(path, { method, headers, body: JSON.stringify(value) })).json();
}

export const reportOf = (response) => JSON.parse(response.headers.get("X-Wnpivot-Report"));

/** Wrap `ask` so that an answer is dropped if a later question has been asked. */
export function latestOnly(ask, show, fail) {
  let asked = 0;
  return async (...question) => {
    const number = ++asked;
    try {
      const answer = await ask(...question);
      if (number === asked) show(answer, ...question);
    } catch (error) {
      if (number === asked) fail(error);
    }
  };
}

let line = Promise.resolve();

/** Run `work` after all that was handed in before it, so that decisions arrive in order. */
export function inTurn(work) {
  const result = line.then(work);
  line = result.catch(() => {});
  return result;
}

export function decide({ source, target, pos }, verdict) {
  return withToken("POST", "api/decisions", { source, target, pos, verdict });
}

export const undo = (step) => withToken("DELETE", `api/decisions/${step}`);

export const keepToken = (token) => sessionStorage.setItem("token", token);

async function withToken(method, path, value) {
  const headers = { Authorization: `Bearer ${sessionStorage.getItem("token") ?? ""}` };
  try {
    return await send(method, path, value, headers);
  } catch (error) {
    if (error.status === 401 && (await askForToken())) return withToken(method, path, value);
    throw error;
  }
}

function askForToken() {
  const dialog = byId("token-dialog");
  const field = byId("token");
  field.value = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      if (field.validity.valid) keepToken(field.value);
      resolve(field.validity.valid);
    };
  });
}

export const about = await get("api/about").catch((error) => {
  showError(error);
  throw error;
});
