// Moves between a formula and the fields of a form. Only the server gives a formula its meaning.

/**
 * @import { Param } from "./api.js"
 * @import { Cell } from "./values.js"
 */
import { textOf } from "./values.js";

/**
 * Cuts text at the commas and semicolons that are outside quotes and brackets, up to a bracket that it did not open.
 * @param {string} text
 * @returns {{items: string[], marks: string, rest: string}}
 */
function cut(text) {
  const items = [];
  let [marks, start, depth, quoted, at] = ["", 0, 0, false, 0];
  for (; at < text.length; at++) {
    const c = text[at];
    if (c === '"') quoted = !quoted;
    else if (quoted) continue;
    else if ("({[".includes(c)) depth++;
    else if (")}]".includes(c) && --depth < 0) break;
    else if (depth === 0 && ",;".includes(c)) {
      items.push(text.slice(start, at));
      marks += c;
      start = at + 1;
    }
  }
  return { items: [...items, text.slice(start, at)], marks, rest: text.slice(at) };
}

/**
 * Takes a formula apart if it is one call, finished or not, with commas between its arguments.
 * @param {string} formula
 * @returns {{name: string, args: string[]} | null}
 */
export function splitCall(formula) {
  const head = /^\s*=?\s*(\w+)\s*(\(|$)/.exec(formula);
  if (!head) return null;
  const { items, marks, rest } = cut(formula.slice(head[0].length));
  if (marks.includes(";") || !/^\)?\s*$/.test(rest)) return null;
  const args = items.map((item) => item.trim());
  return { name: head[1].toUpperCase(), args: args.length === 1 && args[0] === "" ? [] : args };
}

/**
 * @param {string} name
 * @param {string[]} args
 * @returns {string}
 */
export function joinCall(name, args) {
  return `${name}(${args.slice(0, args.findLastIndex(Boolean) + 1).join(", ")})`;
}

/**
 * @param {string} text
 * @returns {string}
 */
function quote(text) {
  return `"${text.replaceAll('"', '""')}"`;
}

/**
 * Writes a field as a formula's argument: words and dates get quotes, and a list braces.
 * @param {string} field
 * @param {Param} param
 * @returns {string}
 * @throws {SyntaxError} If it could be read in two ways, or would spill into the next argument.
 */
export function toArgument(field, param) {
  const { items, marks, rest } = cut(field.trim());
  if (rest) throw new SyntaxError(`${param.name} closes a bracket that it did not open`);
  if (items.some((item, i) => marks[i] === "," && /\d$/.test(item) && /^\d/.test(items[i + 1]))) {
    throw new SyntaxError(`in ${param.name}, write decimals with a point, and put a space after each comma of a list`);
  }
  const cells = items.map((item) => toItem(item.trim(), param));
  return marks ? `{${cells.map((cell, i) => (i ? `${marks[i - 1]} ` : "") + cell).join("")}}` : cells[0];
}

/**
 * @param {string} text
 * @param {Param} param
 * @returns {string}
 */
function toItem(text, param) {
  // Left bare, a date would be a subtraction or a division.
  if (/^\d{1,4}([-/.])\d{1,2}\1\d{1,4}$/.test(text)) return quote(text);
  if (text === "" || /^["{#(]|^\w+\(/.test(text) || ["number", "integer", "boolean"].includes(param.kind)) return text;
  // Where there are keywords, 30/360 is one.
  const number = param.keywords ? /^[-+]?[\d.]+$/ : /^[-+]?[\d.]+(e[-+]?\d+)?%?( ?\/ ?[\d.]+)?$/i;
  return param.kind !== "text" && number.test(text) ? text : quote(text);
}

/**
 * The plainest field that {@link toArgument} turns into this argument.
 * @param {string} argument
 * @param {Param} param
 * @returns {string}
 */
export function toField(argument, param) {
  const bare = /^"([^"(){}[\],;]+)"$/.exec(argument)?.[1];
  if (bare && toItem(bare.trim(), param) === argument) return bare;
  return toItem(argument, param) === argument ? argument : `(${argument})`;
}

/**
 * @param {Cell[][]} rows
 * @returns {string} A formula that gives those cells.
 */
export function toArray(rows) {
  const text = rows.map((row) => row.map((cell) => (typeof cell === "string" ? quote(cell) : textOf(cell))).join(", ")).join("; ");
  return rows.length * rows[0].length > 1 ? `{${text}}` : text;
}
