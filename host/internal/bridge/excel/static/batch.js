// Gathers the calls of a recalculation into a few requests.

/** @import { Cell, Result } from "../page/values.js" */
import { askForToken, token } from "./pane.js";
import { countsFrom1904, restoreBlanks } from "./workbook.js";
import { messageOf } from "../page/dom.js";
import { Refusal, request } from "../page/request.js";

/**
 * @typedef {object} Call
 * @property {string} name
 * @property {(Cell[][] | null)[]} args
 * @property {(string | undefined)[]} addresses Of the arguments that refer to cells.
 */

/**
 * @typedef {object} Batch
 * @property {Map<Call, (result: Result) => void>} waiting
 * @property {number} cells
 * @property {AbortController} abort
 */

const gatherMilliseconds = 10;
const mostCalls = 5000;
const mostCells = 500_000;

/** @type {Batch | undefined} */
let gathering;

/**
 * Puts a call in the next request.
 * @param {Call} call
 * @returns {{result: Promise<Result>, cancel: () => void}}
 */
export function enqueue(call) {
  if (!gathering || gathering.waiting.size >= mostCalls || gathering.cells >= mostCells) {
    gathering = { waiting: new Map(), cells: 0, abort: new AbortController() };
    setTimeout(run, gatherMilliseconds, gathering);
  }
  const batch = gathering;
  for (const rows of call.args) batch.cells += rows ? rows.length * rows[0].length : 0;
  return { result: new Promise((resolve) => batch.waiting.set(call, resolve)), cancel: () => cancel(batch, call) };
}

/**
 * A cancelled call leaves its batch. If that was already sent, the request is
 * dropped, which stops the server's work, and the other calls go again.
 * @param {Batch} batch
 * @param {Call} call
 */
function cancel(batch, call) {
  batch.waiting.get(call)?.({ error: "#N/A", message: "the call was cancelled" });
  if (!batch.waiting.delete(call)) return;
  // Excel cancels many cells at once, and a request that is nearly done should finish.
  const patienceMilliseconds = batch.waiting.size > 0 ? 1000 : 0;
  const { abort } = batch;
  setTimeout(() => abort.abort(), patienceMilliseconds);
}

/** @param {Batch} batch */
async function run(batch) {
  if (gathering === batch) gathering = undefined;
  while (batch.waiting.size > 0) {
    const calls = [...batch.waiting.keys()];
    const { signal } = (batch.abort = new AbortController());
    /** @type {Result[]} */
    let results;
    try {
      results = await answer(calls, signal);
    } catch (error) {
      if (signal.aborted) continue;
      results = calls.map(() => ({ error: "#N/A", message: explain(error) }));
    }
    calls.forEach((call, i) => batch.waiting.get(call)?.(results[i]));
    batch.waiting.clear();
  }
}

/**
 * @param {Call[]} calls
 * @param {AbortSignal} signal
 * @returns {Promise<Result[]>}
 */
async function answer(calls, signal) {
  await Office.onReady();
  const references = calls.flatMap(({ args, addresses }) => args.flatMap((rows, i) => {
    const address = addresses[i];
    return rows && address ? [{ address, rows }] : [];
  }));
  const [from1904] = await Promise.all([countsFrom1904(), restoreBlanks(references)]);
  if (from1904) throw new Error("this workbook uses the 1904 date system; turn it off in Excel's options");
  const body = { calls: calls.map(({ name, args }) => ({ function: name, args })), tag_dates: true };
  const response = await request("../v1/call", { body, token, signal });
  return (await response.json()).results;
}

/**
 * @param {unknown} error
 * @returns {string}
 */
function explain(error) {
  if (error instanceof Refusal && error.status === 401) {
    askForToken();
    return "the server needs its token; enter it under Home > abaco";
  }
  return messageOf(error);
}
