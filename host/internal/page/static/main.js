// The formula is the page's whole state: the form, the result and the address all follow it.

/** @import { Signature } from "./api.js" */
import { listFunctions } from "./api.js";
import { copy, pasteRanges } from "./clipboard.js";
import { byId } from "./dom.js";
import { form, readForm, showFunction } from "./form.js";
import { watchHealth } from "./health.js";
import { calculate, hideResult, showProblem } from "./result.js";
import { markCurrent, setFunctions } from "./search.js";
import { splitCall } from "./syntax.js";

const typingMilliseconds = 200;
const longestAddress = 4000;

const bar = byId("formula", HTMLTextAreaElement);

/** @type {Map<string, Signature>} */
let functions = new Map();

/** @returns {{f: Signature, args: string[]} | null} The formula, if a form can hold it. */
function currentCall() {
  const call = splitCall(bar.value);
  const f = call && functions.get(call.name);
  return f && call.args.length <= (f.params ?? []).length ? { f, args: call.args } : null;
}

function showHelp() {
  const call = currentCall();
  if (call) showFunction(call.f, call.args);
  byId("function", HTMLElement).hidden = !call;
  byId("guide", HTMLElement).hidden = Boolean(call);
  markCurrent(call?.f.name ?? "");
  document.title = call ? `${call.f.name} · abaco` : "abaco";
}

/** @param {number} delay */
function run(delay) {
  const formula = bar.value.trim();
  if (!formula) {
    hideResult();
    return;
  }
  const call = currentCall();
  const ranges = (call?.f.params ?? []).flatMap(({ name, shape }, i) => {
    const argument = call?.args[i] ?? "";
    return shape === "value" && /[{(]/.test(argument) ? [{ name, formula: argument }] : [];
  });
  calculate({ name: call?.f.name ?? "value", formula }, ranges, delay);
}

/** Keeps the formula in the address, so that it can be reloaded and shared. */
function remember() {
  const formula = bar.value.trim().replace(/^=/, "");
  const hash = formula && `=${encodeURIComponent(formula.toWellFormed?.() ?? formula)}`;
  history.replaceState(null, "", `#${hash.length > longestAddress ? "" : hash}`);
}

/** Follows the address: #BS_CALL is that function's example, and #=1+2 a formula. */
function follow() {
  let target = location.hash.slice(1);
  try {
    target = decodeURIComponent(target);
  } catch {
    // It was typed by hand, with a bare 5% in it.
    target = target.replaceAll("%20", " ").replaceAll("%22", '"');
  }
  const f = functions.get(target.toUpperCase());
  bar.value = f ? f.example : target.replace(/^=/, "");
  hideResult();
  showHelp();
  run(0);
}

async function load() {
  try {
    const all = await listFunctions();
    functions = new Map(all.map((f) => [f.name, f]));
    setFunctions(all);
    follow();
  } catch (error) {
    showProblem(error);
  }
}

/** @param {number} delay */
function submitForm(delay) {
  try {
    bar.value = readForm();
  } catch (error) {
    bar.value = "";
    showProblem(error);
    return;
  }
  remember();
  run(delay);
}

bar.addEventListener("input", () => {
  showHelp();
  remember();
  run(typingMilliseconds);
});
bar.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  run(0);
});
pasteRanges(bar);
byId("copy-formula", HTMLButtonElement).addEventListener("click", () => {
  if (bar.value.trim()) copy(bar.value.trim().replace(/^=?/, "="), "Copied the formula");
});

form.addEventListener("input", () => submitForm(typingMilliseconds));
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing) return;
  event.preventDefault();
  submitForm(0);
});

byId("matches", HTMLElement).addEventListener("click", (event) => {
  const link = event.target instanceof Element && event.target.closest("a");
  if (!link || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  history.pushState(null, "", link.hash);
  follow();
  (form.querySelector("input") ?? bar).focus();
});

document.addEventListener("keydown", (event) => {
  const typing = event.target instanceof Element && event.target.matches("input, textarea, select");
  if (event.key === "Escape" && typing && event.target instanceof HTMLElement) event.target.blur();
  const target = { "/": byId("search", HTMLInputElement), "=": bar }[event.key];
  if (!target || typing || event.ctrlKey || event.metaKey || document.querySelector("dialog[open]")) return;
  event.preventDefault();
  target.select();
  target.focus();
});
window.addEventListener("hashchange", follow);

// If the list could not be had at first, a search tries again.
byId("search", HTMLInputElement).addEventListener("input", () => functions.size || load());

await load();
watchHealth();
