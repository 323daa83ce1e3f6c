// The list of functions, and the box that searches it.

/** @import { Signature } from "./api.js" */
import { byId, element } from "./dom.js";

const box = byId("search", HTMLInputElement);
const list = byId("matches", HTMLElement);

/** @type {Signature[]} */
let functions = [];
let current = "";
let selected = -1;

/** @param {Signature[]} all */
export function setFunctions(all) {
  functions = all;
  box.placeholder = `Search ${all.length} functions`;
  render();
}

/** @param {string} name The function that is on show, or "". */
export function markCurrent(name) {
  current = name;
  for (const link of list.querySelectorAll("a")) link.ariaCurrent = String(link.hash === `#${name}`);
  list.querySelector('[aria-current="true"]')?.scrollIntoView({ block: "nearest" });
}

/**
 * Those that have every word. A word in the name counts for more than one in the help.
 * @param {string[]} words
 * @returns {Signature[]}
 */
function search(words) {
  const scored = functions.map((f) => {
    const name = f.name.toLowerCase();
    const places = [`_${name}_`, name, f.summary.toLowerCase(), [f.pack, f.details, ...(f.params ?? []).map((p) => p.name)].join(" ").toLowerCase()];
    const ranks = words.map((word) => places.findIndex((place, i) => place.includes(i === 0 ? `_${word}_` : word)));
    return { f, score: ranks.includes(-1) ? -1 : ranks.reduce((a, b) => a + b) * 100 + name.length };
  });
  return scored.filter(({ score }) => score >= 0).sort((a, b) => a.score - b.score).map(({ f }) => f);
}

function render() {
  const words = box.value.toLowerCase().match(/[^\s_(=]+/g);
  const shown = words ? search(words) : functions;
  list.replaceChildren(...shown.flatMap((f, i) => [
    ...(words || f.pack === shown[i - 1]?.pack ? [] : [element("p", { class: "eyebrow", role: "presentation" }, f.pack)]),
    element("a", { id: `match-${i}`, role: "option", href: `#${f.name}`, tabindex: "-1", title: f.summary, "aria-current": String(f.name === current) },
      element("b", {}, f.name), element("small", {}, f.summary)),
  ]));
  if (words && shown.length === 0) list.append(element("p", { class: "hint" }, "No function has all of those words."));
  list.scrollTop = 0;
  select(words ? 0 : -1);
}

/** @param {number} index */
function select(index) {
  const links = list.querySelectorAll("a");
  selected = Math.min(index, links.length - 1);
  links.forEach((link, i) => { link.ariaSelected = String(i === selected); });
  box.setAttribute("aria-activedescendant", links[selected]?.id ?? "");
  links[selected]?.scrollIntoView({ block: "nearest" });
}

box.addEventListener("input", render);
box.addEventListener("keydown", (event) => {
  if (event.key === "ArrowDown") select(selected + 1);
  else if (event.key === "ArrowUp") select(Math.max(selected - 1, 0));
  else if (event.key === "Enter") list.querySelectorAll("a")[selected]?.click();
  else return;
  event.preventDefault();
});
// Safari gives a link no focus, and a phone's list would close before the tap lands.
list.addEventListener("mousedown", (event) => event.preventDefault());
