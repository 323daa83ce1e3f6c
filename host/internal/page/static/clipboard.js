// Ranges that come from a spreadsheet, and results that go to one.

/** @import { Cell } from "./values.js" */
import { readRange } from "./api.js";
import { ask, byId, element, messageOf } from "./dom.js";
import { toArray } from "./syntax.js";
import { failuresOf, rowsOf, textOf } from "./values.js";

let toastTimer = 0;

/** @param {string} text */
function toast(text) {
  const place = byId("toast", HTMLElement);
  place.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => place.replaceChildren(), 2000 + 50 * text.length);
}

/**
 * Makes an input take a pasted range as an array.
 * @param {HTMLInputElement | HTMLTextAreaElement} input
 */
export function pasteRanges(input) {
  input.addEventListener("paste", async (event) => {
    const text = /** @type {ClipboardEvent} */ (event).clipboardData?.getData("text/plain") ?? "";
    const isFormula = /^\s*([={]|\w+\()/.test(text);
    if (!/[\t\n\r]/.test(text) || isFormula) return;
    event.preventDefault();
    try {
      const rows = await settle({ text });
      if (!rows) return;
      // A range is a whole field, but only a part of a formula.
      if (input instanceof HTMLInputElement) input.select();
      input.setRangeText(toArray(rows), input.selectionStart ?? 0, input.selectionEnd ?? 0, "end");
      input.dispatchEvent(new Event("input", { bubbles: true }));
    } catch (error) {
      toast(`Nothing was pasted: ${messageOf(error)}`);
    }
  });
}

const choices = {
  dates: { dmy: "Day first: 31/12/2025", mdy: "Month first: 12/31/2025" },
  decimal: { ".": "Decimal point: 1,234.5", ",": "Decimal comma: 1.234,5" },
};

/**
 * Has the server read a range, and asks the user what its text cannot settle.
 * @param {{text: string, dates?: string, decimal?: string}} range
 * @returns {Promise<Cell[][] | null>} Null if the user gives up.
 */
async function settle(range) {
  const result = await readRange(range);
  for (const { message } of failuresOf(result)) {
    const [, doubt, flag] = /^(.*); give --(dates|decimal) /.exec(message) ?? [];
    if (flag !== "dates" && flag !== "decimal") continue;
    byId("doubt-text", HTMLElement).textContent = `${doubt[0].toUpperCase()}${doubt.slice(1)}.`;
    byId("doubt-choices", HTMLElement).replaceChildren(...Object.entries(choices[flag]).map(([value, label]) => element("button", { value }, label)));
    const choice = await ask(byId("doubt", HTMLDialogElement));
    return choice ? settle({ ...range, [flag]: choice }) : null;
  }
  const rows = rowsOf(result);
  const remarks = [...failuresOf(result).slice(0, 1).map(({ message }) => message), ...result.warnings ?? []];
  toast([`Pasted ${rows.length} × ${rows[0].length}`, ...remarks].join("; "));
  return rows;
}

/**
 * Copies cells with every digit, and with the decimal mark of the browser's language,
 * since a spreadsheet that expects a comma reads 10.450 as ten thousand.
 * @param {Cell[][]} rows
 */
export function copyRows(rows) {
  const comma = (0.5).toLocaleString(navigator.language).includes(",");
  /** @param {Cell} cell */
  const write = (cell) => {
    if (typeof cell !== "string") return comma && typeof cell === "number" ? String(cell).replace(".", ",") : textOf(cell);
    const inert = /^\s*[-=+@]/.test(cell) ? `'${cell}` : cell; // Text must not become a formula.
    return /["\t\n\r]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  copy(rows.map((row) => row.map(write).join("\t")).join("\n"), comma ? "Copied, with decimal commas" : "Copied the result");
}

/**
 * @param {string} text
 * @param {string} done What to say afterwards.
 */
export async function copy(text, done) {
  try {
    await navigator.clipboard.writeText(text);
    toast(done);
  } catch {
    // A page from another machine over plain HTTP has only the older way.
    /** @param {ClipboardEvent} event */
    const fill = (event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", fill);
    toast(document.execCommand("copy") ? done : "The browser does not let this page copy");
    document.removeEventListener("copy", fill);
  }
}
