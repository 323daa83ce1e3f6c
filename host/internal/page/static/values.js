// The server's results. The Excel add-in shares this file.

/**
 * @typedef {{error: string, message: string}} Failure
 * @typedef {number | string | boolean | null | Failure | {date: string}} Cell
 * @typedef {(Failure | {value: Cell | Cell[][]}) & {warnings?: string[]}} Result
 */

/**
 * @param {Cell | Result} x
 * @returns {x is Failure}
 */
export function isFailure(x) {
  return typeof x === "object" && x !== null && "error" in x;
}

/**
 * @param {Result} result
 * @returns {Cell[][]}
 */
export function rowsOf(result) {
  if (isFailure(result)) return [[result]];
  return Array.isArray(result.value) ? result.value : [[result.value]];
}

/**
 * The first few errors that differ.
 * @param {Result} result
 * @returns {Failure[]}
 */
export function failuresOf(result) {
  const most = 10;
  /** @type {Map<string, Failure>} */
  const failures = new Map();
  for (const row of rowsOf(result)) {
    for (const cell of row) {
      if (isFailure(cell) && failures.size < most) failures.set(cell.message, cell);
    }
  }
  return [...failures.values()];
}

/**
 * @param {Result} result
 * @returns {string[]}
 */
export function sentencesOf(result) {
  return [
    ...failuresOf(result).map(({ error, message }) => `${error} ${message}`),
    ...(result.warnings ?? []).map((warning) => `Warning: ${warning}`),
  ];
}

/**
 * @param {Cell} cell
 * @returns {string} As a spreadsheet shows it, with every digit.
 */
export function textOf(cell) {
  if (cell === null) return "";
  if (typeof cell === "object") return isFailure(cell) ? cell.error : cell.date;
  return typeof cell === "boolean" ? String(cell).toUpperCase() : String(cell);
}
