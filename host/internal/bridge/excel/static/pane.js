// The task pane: the token, and each cell's errors and warnings.

import { byId, element } from "../page/dom.js";

const tokenKey = "abaco-token";
const mostNotes = 200;

const form = byId("token-form", HTMLFormElement);
const input = byId("token", HTMLInputElement);

/** The token stays with this Excel, and is never saved in a workbook. */
export let token = "";
try {
  token = localStorage.getItem(tokenKey) ?? "";
} catch {
  // A browser may deny storage to a frame. The token then lasts for the session.
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  token = input.value.trim();
  form.reset();
  form.hidden = true;
  byId("status", HTMLElement).textContent = "Saved. Press Ctrl+Alt+F9 in the sheet to calculate again.";
  try {
    localStorage.setItem(tokenKey, token);
  } catch {
    // As above.
  }
});

export function askForToken() {
  form.hidden = false;
}

/** @type {Map<string, HTMLElement>} */
const notes = new Map();

/**
 * Lists what a cell's latest call of a function had to say, newest first.
 * @param {string} caller
 * @param {string[]} sentences
 */
export function note(caller, sentences) {
  forget(caller);
  if (sentences.length === 0) return;
  const entry = element("div", {}, element("dt", {}, caller), element("dd", {}, sentences.join("\n")));
  notes.set(caller, entry);
  byId("notes", HTMLElement).prepend(entry);
  if (notes.size > mostNotes) {
    const [oldest] = notes.keys();
    forget(oldest);
  }
}

/** @param {string} caller */
function forget(caller) {
  notes.get(caller)?.remove();
  notes.delete(caller);
}
