// The packs' health: a light in the header, and a table behind it.

/** @import { Pack } from "./api.js" */
import { listPacks } from "./api.js";
import { byId, element, messageOf } from "./dom.js";

const button = byId("health", HTMLButtonElement);
const place = byId("pack-table", HTMLElement);

export function watchHealth() {
  button.addEventListener("click", () => {
    byId("packs", HTMLDialogElement).showModal();
    refresh();
  });
  setInterval(() => document.hidden || refresh(), 5000);
  refresh();
}

async function refresh() {
  try {
    const packs = await listPacks();
    const unwell = packs.filter(({ state }) => state === "failed" || state === "refused").length;
    button.className = unwell ? "unwell" : "well";
    button.textContent = unwell ? `${unwell} of ${packs.length} packs down` : `${packs.length} packs`;
    const header = ["pack", "version", "state", "functions", "restarts"].map((name, i) => element("th", { scope: "col", class: i > 2 ? "number" : "" }, name));
    place.replaceChildren(element("table", {}, element("thead", {}, element("tr", {}, ...header)), element("tbody", {}, ...packs.flatMap(rows))));
  } catch (error) {
    button.className = "unwell";
    button.textContent = "Not connected";
    place.replaceChildren(element("p", { class: "note error" }, messageOf(error)));
  }
}

/**
 * @param {Pack} pack
 * @returns {HTMLElement[]}
 */
function rows({ name, version, state, functions, restarts, problem }) {
  const row = element("tr", {}, element("td", {}, name), element("td", {}, version), element("td", { class: `state ${state}` }, state),
    ...[functions, restarts].map((count) => element("td", { class: "number" }, String(count))));
  return problem ? [row, element("tr", {}, element("td", { class: "problem", colspan: "5" }, problem))] : [row];
}
