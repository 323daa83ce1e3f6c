// Evaluates the formula, and shows its value, table, chart, errors and warnings.

/**
 * @import { Series } from "./api.js"
 * @import { Axis } from "./table.js"
 * @import { Cell, Result } from "./values.js"
 */
import { drawChart, evaluate } from "./api.js";
import { copyRows } from "./clipboard.js";
import { byId, element, messageOf } from "./dom.js";
import { drawTable, hasHeader, mostColumns, mostRows } from "./table.js";
import { failuresOf, isFailure, rowsOf, textOf } from "./values.js";

const panel = byId("result", HTMLElement);
const answer = byId("answer", HTMLElement);
const chart = byId("chart", HTMLElement);
const table = byId("table", HTMLElement);
const size = byId("size", HTMLElement);
const chartKind = byId("chart-kind", HTMLSelectElement);
const copyButton = byId("copy-result", HTMLButtonElement);

let working = new AbortController();
let drawing = new AbortController();
/** @type {{rows: Cell[][], data: Series[]} | undefined} */
let shown;

/**
 * Drops the work in hand, which stops it on the server too.
 * @returns {AbortSignal} That of the next work.
 */
function restart() {
  working.abort();
  drawing.abort();
  working = new AbortController();
  return working.signal;
}

export function hideResult() {
  restart();
  showNotes();
  panel.hidden = true;
}

/** @param {unknown} error */
export function showProblem(error) {
  restart();
  showNotes(note("error", "", messageOf(error)));
}

/**
 * @param {Series} series
 * @param {Series[]} ranges The arguments that may be ranges.
 * @param {number} delay Milliseconds to wait for more typing.
 * @returns {Promise<void>}
 */
export async function calculate(series, ranges, delay) {
  const signal = restart();
  panel.hidden = false;
  panel.ariaBusy = "true";
  copyButton.disabled = true;
  await new Promise((resolve) => setTimeout(resolve, delay));
  try {
    const [result, ...args] = await evaluate([series, ...ranges].map(({ formula }) => formula), signal);
    if (!signal.aborted) show(series, result, args.map((arg, i) => ({ ...ranges[i], rows: rowsOf(arg) })));
  } catch (error) {
    if (!signal.aborted) showProblem(error);
  }
}

/**
 * Empties the panel but for these.
 * @param {...HTMLElement} notes
 */
function showNotes(...notes) {
  shown = undefined;
  panel.hidden = false;
  panel.ariaBusy = "false";
  table.hidden = chartKind.hidden = copyButton.hidden = true;
  for (const part of [size, chart, table]) part.replaceChildren();
  answer.replaceChildren(...notes);
}

/**
 * @param {Series} series
 * @param {Result} result
 * @param {(Series & {rows: Cell[][]})[]} args
 */
function show(series, result, args) {
  showNotes(
    ...failuresOf(result).map(({ error, message }) => note("error", error, message)),
    ...(result.warnings ?? []).map((warning) => note("warning", "Warning", warning)),
  );
  if (isFailure(result)) return;
  const rows = rowsOf(result);
  const axes = findAxes(rows, args);
  shown = { rows, data: [axes.down, axes.across, series].flatMap((s) => (s ? [{ name: s.name, formula: s.formula }] : [])) };
  copyButton.hidden = copyButton.disabled = false;
  if (!Array.isArray(result.value)) {
    answer.prepend(drawValue(result.value));
    return;
  }
  const [height, width] = [rows.length - Number(hasHeader(rows)), rows[0].length];
  size.textContent = `${height} × ${width}`;
  if (height > mostRows || width > mostColumns) {
    answer.append(note("", "", `The table shows the first ${Math.min(height, mostRows)} × ${Math.min(width, mostColumns)}. Copy takes it all.`));
  }
  table.hidden = false;
  chartKind.hidden = height === 1 && hasHeader(rows);
  table.append(drawTable(rows, axes));
  showChart();
}

/**
 * Finds the arguments that the result's rows and columns came from.
 * @param {Cell[][]} rows
 * @param {(Series & {rows: Cell[][]})[]} args
 * @returns {{down?: Axis, across?: Axis}}
 */
function findAxes(rows, args) {
  /** @type {(height: number, width: number) => Axis | undefined} */
  const shaped = (height, width) => {
    const arg = args.find((a) => height * width > 1 && a.rows.length === height && a.rows[0].length === width);
    return arg && { ...arg, cells: arg.rows.flat() };
  };
  if (hasHeader(rows)) return { down: shaped(rows.length - 1, 1) ?? shaped(1, rows.length - 1) };
  return { down: shaped(rows.length, 1), across: shaped(1, rows[0].length) };
}

async function showChart() {
  drawing.abort();
  const { signal } = (drawing = new AbortController());
  const kind = chartKind.value;
  chart.replaceChildren();
  if (!shown || chartKind.hidden || kind === "none") return;
  const points = hasHeader(shown.rows) ? shown.rows.length - 1 : Math.max(shown.rows.length, shown.rows[0].length);
  if (kind === "auto" && points < 3) return;
  try {
    const svg = await drawChart(kind, shown.data, signal);
    if (!signal.aborted) chart.replaceChildren(element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: "A chart of the table below" }));
  } catch (error) {
    // Many tables have nothing to draw, which is news only to someone who asked for a chart.
    if (!signal.aborted && kind !== "auto") chart.replaceChildren(note("", "", messageOf(error)));
  }
}

/**
 * Shows every digit, those after the fourth decimal more faintly.
 * @param {Cell} cell
 * @returns {HTMLElement}
 */
function drawValue(cell) {
  const text = cell === null ? "" : textOf(cell);
  const [, strong = text, faint = ""] = (typeof cell === "number" && /^(-?0\.0*\d{4}|-?\d+\.\d{4})(\d+)$/.exec(text)) || [];
  return element("p", { class: "value" }, strong, element("span", {}, cell === null ? "blank" : faint));
}

/**
 * @param {string} tone
 * @param {string} label
 * @param {string} text
 * @returns {HTMLElement}
 */
function note(tone, label, text) {
  return element("p", { class: `note ${tone}` }, ...(label ? [element("b", {}, label), " "] : []), text);
}

chartKind.addEventListener("change", showChart);
copyButton.addEventListener("click", () => shown && copyRows(shown.rows));
