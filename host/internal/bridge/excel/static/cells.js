// Turns Excel's values into the server's cells, and back.

/** @import { Cell, Failure, Result } from "../page/values.js" */
import { isFailure, rowsOf } from "../page/values.js";

/**
 * A value as Excel passes it: plain, a data type, or an error.
 * @typedef {number | string | boolean | null | {type?: string, basicValue?: number | string | boolean, basicType?: string, code?: string}} Value
 */

const passedOn = "an argument holds ";

/**
 * @param {Value | Value[][] | undefined} argument
 * @returns {Cell[][] | null} Null if it is left out.
 */
export function fromExcel(argument) {
  if (argument === null || argument === undefined) return null;
  return (Array.isArray(argument) ? argument : [[argument]]).map((row) => row.map(cellOf));
}

/**
 * @param {Value} value
 * @returns {Cell}
 */
function cellOf(value) {
  if (value === null || typeof value !== "object") return value === "" ? null : value;
  if (value.type === "Empty") return null;
  if (value.code === undefined && value.type !== "Error" && value.basicType !== "Error" && value.basicValue !== undefined) {
    return cellOf(value.basicValue);
  }
  const error = String(value.code ?? value.basicValue ?? "#VALUE!");
  return { error, message: passedOn + error };
}

/**
 * @param {Result} result
 * @returns {unknown[][]}
 * @throws {CustomFunctions.Error} If the whole result is an error.
 */
export function toExcel(result) {
  if (isFailure(result)) throw errorOf(result);
  return rowsOf(result).map((row) => row.map(valueOf));
}

/**
 * @param {Cell} cell
 * @returns {unknown}
 */
function valueOf(cell) {
  if (cell === null) return ""; // Excel would show null as 0.
  if (isFailure(cell)) return errorOf(cell);
  return typeof cell === "object" ? dateOf(cell.date) : cell;
}

/**
 * @param {string} date As YYYY-MM-DD, which is parsed as midnight UTC.
 * @returns {unknown}
 */
function dateOf(date) {
  const unixSerial = 25569;
  const serial = Date.parse(date) / 86_400_000 + unixSerial;
  if (!Office.context.requirements.isSetSupported("CustomFunctionsRuntime", "1.4")) return serial;
  return { type: "FormattedNumber", basicValue: serial, numberFormat: "yyyy-mm-dd" };
}

/**
 * Only #VALUE! and #N/A can show a sentence, so another code moves to the front of a #VALUE!'s.
 * @param {Failure} failure
 * @returns {CustomFunctions.Error}
 */
function errorOf({ error, message }) {
  const { invalidValue, notAvailable, invalidNumber, divisionByZero, nullReference } = CustomFunctions.ErrorCode;
  const kept = [invalidValue, notAvailable];
  if (message.endsWith(passedOn + error)) kept.push(invalidNumber, divisionByZero, nullReference);
  const code = kept.find((candidate) => candidate === error);
  return code ? new CustomFunctions.Error(code, message) : new CustomFunctions.Error(invalidValue, `${error} ${message}`);
}
