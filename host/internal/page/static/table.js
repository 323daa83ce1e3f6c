// Draws a result's cells as a table.

/** @import { Cell } from "./values.js" */
import { element } from "./dom.js";
import { isFailure, textOf } from "./values.js";

/**
 * An argument that is a range, and so labels the result's rows or columns.
 * @typedef {{name: string, formula: string, cells: Cell[]}} Axis
 */

export const mostRows = 500;
export const mostColumns = 50;

/**
 * @param {Cell[][]} rows
 * @returns {boolean}
 */
export function hasHeader(rows) {
  /** @param {Cell} cell */
  const isName = (cell) => typeof cell === "string" && /^[a-z][a-z0-9_]*$/.test(cell);
  return rows.length > 1 && rows[0].every(isName) && !rows[1].every(isName);
}

/**
 * @param {Cell[][]} rows
 * @param {{down?: Axis, across?: Axis}} axes
 * @returns {HTMLTableElement}
 */
export function drawTable(rows, { down, across }) {
  const headed = hasHeader(rows);
  const body = rows.slice(Number(headed), Number(headed) + mostRows).map((row) => row.slice(0, mostColumns));
  let header = headed ? rows[0].slice(0, mostColumns).map(textOf) : across?.cells.slice(0, mostColumns).map((cell) => `${across.name} ${textOf(cell)}`);
  if (header && body.length === 1 && !down) return drawRecord(header, body[0]);
  if (down) header ??= body[0].map(() => "value");

  // A grid is one quantity, so its columns share their decimals.
  const formats = body[0].map((_, j) => formatFor(headed || !across ? body.map((row) => row[j]) : body.flat()));
  const align = (/** @type {number} */ j) => (body.some((row) => typeof row[j] === "number") ? "number" : "");
  const head = header ? [element("tr", {},
    ...(down ? [element("th", { scope: "col" }, down.name)] : []),
    ...header.map((name, j) => element("th", { scope: "col", class: align(j) }, name)))] : [];
  return element("table", {}, element("thead", {}, ...head), element("tbody", {}, ...body.map((row, i) => element("tr", {},
    ...(down ? [element("th", { scope: "row" }, textOf(down.cells[i]))] : []),
    ...row.map((cell, j) => drawCell(cell, formats[j]))))));
}

/**
 * One row reads better down the page.
 * @param {string[]} names
 * @param {Cell[]} row
 * @returns {HTMLTableElement}
 */
function drawRecord(names, row) {
  return element("table", {}, element("tbody", {}, ...row.map((cell, j) =>
    element("tr", {}, element("th", { scope: "row" }, names[j]), drawCell(cell, formatFor([cell]))))));
}

/**
 * @param {Cell} cell
 * @param {(x: number) => string} format
 * @returns {HTMLElement}
 */
function drawCell(cell, format) {
  if (typeof cell === "number") return element("td", { class: "number", title: String(cell) }, format(cell));
  return element("td", isFailure(cell) ? { class: "error", title: cell.message } : {}, textOf(cell));
}

/**
 * Gives the largest number seven digits and the others as many decimals, but never shows a small number as 0.
 * @param {Cell[]} cells
 * @returns {(x: number) => string}
 */
function formatFor(cells) {
  const numbers = cells.filter((cell) => typeof cell === "number");
  const largest = numbers.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  const most = Math.min(Math.max(6 - Math.floor(Math.log10(largest)), 2), 10);
  let decimals = 0;
  while (decimals < most && numbers.some((x) => Number(x.toFixed(decimals)) !== Number(x.toPrecision(14)))) decimals++;
  return (x) => (x !== 0 && (Math.abs(x) >= 1e15 || Number(x.toFixed(decimals)) === 0) ? x.toExponential(3) : x.toFixed(decimals));
}
