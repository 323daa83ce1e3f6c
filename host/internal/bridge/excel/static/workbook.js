// Asks the workbook what Excel does not pass to a function.

/** @import { Cell } from "../page/values.js" */

/**
 * An argument that refers to cells.
 * @typedef {{address: string, rows: Cell[][]}} Reference
 */

// Excel refuses to read while a cell is being edited, unless it is told to wait.
const patiently = { delayForCellEdit: true };

/**
 * Desktop Excel passes an empty cell as 0. This looks at the cells behind each
 * zero, and makes it a blank if it is one, or an error if that cannot be known.
 * @param {Reference[]} references
 * @returns {Promise<void>}
 */
export async function restoreBlanks(references) {
  const doubtful = references.filter(({ rows }) => rows.some((row) => row.includes(0)));
  const types = await readTypes([...new Set(doubtful.map(({ address }) => address))]);
  for (const { address, rows } of doubtful) {
    const found = types.get(address);
    const known = found?.length === rows.length && found[0].length === rows[0].length;
    const message = `Excel cannot say whether a 0 in ${address} is an empty cell; write IF(ISBLANK(range), "", range)`;
    rows.forEach((row, i) => row.forEach((cell, j) => {
      if (cell !== 0) return;
      if (!known) row[j] = { error: "#N/A", message };
      else if (found[i][j] === "Empty") row[j] = null;
    }));
  }
}

/**
 * Reads the ranges in one round trip. One that cannot be read fails them all, so then it tries each half.
 * @param {string[]} addresses
 * @returns {Promise<Map<string, string[][]>>}
 */
async function readTypes(addresses) {
  if (addresses.length === 0) return new Map();
  try {
    return await Excel.run(patiently, async (context) => {
      const ranges = addresses.map((address) => rangeAt(context.workbook, address).load("valueTypes"));
      await context.sync();
      return new Map(addresses.map((address, i) => [address, ranges[i].valueTypes]));
    });
  } catch {
    const half = Math.floor(addresses.length / 2);
    return new Map(half ? [...await readTypes(addresses.slice(0, half)), ...await readTypes(addresses.slice(half))] : []);
  }
}

/**
 * @param {Excel.Workbook} workbook
 * @param {string} address Such as Sheet1!A1:B2 or 'Ann''s book'!A1.
 * @returns {Excel.Range}
 */
function rangeAt(workbook, address) {
  const bang = address.lastIndexOf("!");
  const sheet = address.slice(0, bang).replace(/^'(.*)'$/, (_, name) => name.replaceAll("''", "'"));
  return workbook.worksheets.getItem(sheet).getRange(address.slice(bang + 1));
}

let dateSystem = { from1904: Promise.resolve(false), expires: 0 };

/**
 * Reports whether the workbook counts days from 1904, which would move every date by four years.
 * An answer serves for a few seconds, so that a chain of formulas does not ask at each link.
 * @returns {Promise<boolean>}
 */
export function countsFrom1904() {
  if (Date.now() > dateSystem.expires) dateSystem = { from1904: askDateSystem().catch(() => false), expires: Date.now() + 3000 };
  return dateSystem.from1904;
}

/** @returns {Promise<boolean>} */
async function askDateSystem() {
  return Excel.run(patiently, async (context) => {
    const serial = context.workbook.functions.date(1904, 1, 2).load("value");
    await context.sync();
    return serial.value === 1;
  });
}
