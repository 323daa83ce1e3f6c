// The server's routes, as the page uses them.

/** @import { Result } from "./values.js" */
import { ask, byId } from "./dom.js";
import { Refusal, request } from "./request.js";

/**
 * @typedef {{name: string, help: string, kind: string, shape: string, optional: boolean, default?: string, domain?: string, keywords?: string[]}} Param
 * @typedef {{name: string, pack: string, summary: string, details?: string, params: Param[] | null, example: string}} Signature
 * @typedef {{name: string, version: string, state: string, restarts: number, functions: number, problem?: string}} Pack
 * @typedef {{name: string, formula: string}} Series
 */

const tokenKey = "abaco-token";

let token = "";
try {
  token = sessionStorage.getItem(tokenKey) ?? "";
} catch {
  // A browser may deny storage. The token then lasts until the page is left.
}

/** @type {Promise<boolean> | undefined} */
let asking;

/** @returns {Promise<boolean>} Whether the user gave one. */
async function askForToken() {
  const input = byId("token", HTMLInputElement);
  byId("token-note", HTMLElement).textContent = token ? "That token was refused. Try another." : "It is the server's ABACO_TOKEN. Only this tab keeps it.";
  const given = await ask(byId("token-dialog", HTMLDialogElement));
  if (given) token = input.value.trim();
  input.value = "";
  asking = undefined;
  try {
    sessionStorage.setItem(tokenKey, token);
  } catch {
    // As above.
  }
  return Boolean(given);
}

/**
 * @param {string} path
 * @param {unknown} [body]
 * @param {AbortSignal} [signal]
 * @returns {Promise<Response>}
 */
async function send(path, body, signal) {
  for (;;) {
    const tried = token;
    try {
      return await request(path, { token, body, signal });
    } catch (error) {
      const needsToken = error instanceof Refusal && error.status === 401;
      if (!needsToken || (token === tried && !await (asking ??= askForToken()))) throw error;
    }
  }
}

/**
 * Reads JSON, unless there is so much that the tab would freeze.
 * @param {Response} response
 * @returns {Promise<{results: Result[]}>}
 */
async function readResults(response) {
  const mostMiB = 32;
  const reader = /** @type {ReadableStream<Uint8Array<ArrayBuffer>>} */ (response.body).getReader();
  const chunks = [];
  for (let size = 0, read; !(read = await reader.read()).done;) {
    chunks.push(read.value);
    if ((size += read.value.length) > mostMiB * 2 ** 20) {
      await reader.cancel();
      throw new Error(`the result is past this page's limit of ${mostMiB} MiB; use abaco eval --out`);
    }
  }
  return JSON.parse(await new Blob(chunks).text());
}

/** @returns {Promise<Signature[]>} */
export async function listFunctions() {
  return (await send("v1/functions")).json();
}

/**
 * It runs on a timer, so it never asks for the token.
 * @returns {Promise<Pack[]>}
 */
export async function listPacks() {
  return (await request("v1/packs", { token })).json();
}

/**
 * @param {string[]} formulas
 * @param {AbortSignal} signal
 * @returns {Promise<Result[]>}
 */
export async function evaluate(formulas, signal) {
  return (await readResults(await send("v1/eval", { formulas }, signal))).results;
}

/**
 * @param {string} kind
 * @param {Series[]} data
 * @param {AbortSignal} signal
 * @returns {Promise<string>} SVG.
 */
export async function drawChart(kind, data, signal) {
  return (await send("v1/chart", { kind, data }, signal)).text();
}

/**
 * @param {{text: string, dates?: string, decimal?: string}} range
 * @returns {Promise<Result>}
 */
export async function readRange(range) {
  return (await readResults(await send("v1/range", range))).results[0];
}
