// Gives Excel the functions. The server's functions.js calls associate with their names.

/** @import { Value } from "./cells.js" */
import { enqueue } from "./batch.js";
import { fromExcel, toExcel } from "./cells.js";
import { note } from "./pane.js";
import { sentencesOf } from "../page/values.js";

/** @param {string[]} names */
export function associate(names) {
  for (const name of names) {
    CustomFunctions.associate(name, (/** @type {unknown[]} */ ...values) => {
      const invocation = /** @type {CustomFunctions.CancelableInvocation} */ (values.pop());
      const args = /** @type {Value[][][]} */ (values).map(fromExcel);
      return name === "ABACO_EXPLAIN" ? explain(args, invocation) : calculate(name, args, invocation);
    });
  }
  Office.onReady();
}

/**
 * @param {string} name
 * @param {ReturnType<typeof fromExcel>[]} args
 * @param {CustomFunctions.CancelableInvocation} invocation
 * @returns {Promise<unknown[][]>}
 */
async function calculate(name, args, invocation) {
  const { result, cancel } = enqueue({ name, args, addresses: invocation.parameterAddresses ?? [] });
  let cancelled = false;
  invocation.onCanceled = () => {
    cancelled = true;
    cancel();
  };
  const answer = await result;
  // By function too, or in CURVE_ZERO(BOOTSTRAP_PAR(…)) the outer call would erase the inner one's warning.
  if (!cancelled) note(`${invocation.address ?? ""} ${name}`, sentencesOf(answer));
  return toExcel(answer);
}

/**
 * @param {ReturnType<typeof fromExcel>[]} values The function's name, and then its arguments.
 * @param {CustomFunctions.CancelableInvocation} invocation
 * @returns {Promise<string[][]>}
 */
async function explain([name, ...args], invocation) {
  while (args.at(-1) === null) args.pop();
  const { result, cancel } = enqueue({ name: String(name?.[0][0]), args, addresses: invocation.parameterAddresses?.slice(1) ?? [] });
  invocation.onCanceled = cancel;
  return [[sentencesOf(await result).join("\n")]];
}
