// A function's help, and a field for each of its parameters.

/** @import { Param, Signature } from "./api.js" */
import { pasteRanges } from "./clipboard.js";
import { byId, element } from "./dom.js";
import { joinCall, toArgument, toField } from "./syntax.js";

export const form = byId("fields", HTMLFormElement);

/** @type {Signature | undefined} */
let shown;

/**
 * @param {Signature} f
 * @param {string[]} args
 */
export function showFunction(f, args) {
  const params = f.params ?? [];
  if (f !== shown) {
    shown = f;
    for (const part of /** @type {const} */ (["pack", "name", "summary", "details"])) byId(part, HTMLElement).textContent = f[part] ?? "";
    form.replaceChildren(...params.map(field));
    form.hidden = params.length === 0;
  }
  form.querySelectorAll("input").forEach((input, i) => {
    input.value = toField(args[i] ?? "", params[i]);
    input.ariaInvalid = "false";
  });
}

/**
 * @returns {string} The formula that the fields spell.
 * @throws {SyntaxError} For the first field that cannot be read.
 */
export function readForm() {
  const { name, params } = /** @type {Signature} */ (shown);
  const inputs = form.querySelectorAll("input");
  return joinCall(name, (params ?? []).map((param, i) => {
    inputs[i].ariaInvalid = "true";
    const argument = toArgument(inputs[i].value, param);
    inputs[i].ariaInvalid = "false";
    return argument;
  }));
}

/**
 * @param {Param} param
 * @returns {HTMLElement}
 */
function field(param) {
  const id = `param-${param.name}`;
  const placeholder = param.default ? toField(param.default, param) : param.optional ? "optional" : "";
  const input = element("input", { id, placeholder, "aria-describedby": `help-${id}`, "aria-required": String(!param.optional), spellcheck: "false", autocapitalize: "off", autocomplete: "off" });
  pasteRanges(input);
  const help = [param.help, param.keywords && `Keywords: ${param.keywords.join(", ")}.`, param.domain && `Must be ${param.domain}.`];
  const row = element("div", { class: param.optional ? "field optional" : "field" },
    element("label", { for: id }, param.name), input, element("p", { id: `help-${id}`, class: "hint" }, help.filter(Boolean).join(" ")));
  const words = param.keywords ?? (param.kind === "boolean" ? ["TRUE", "FALSE"] : []);
  if (words.length > 0) {
    input.setAttribute("list", `words-${id}`);
    row.append(element("datalist", { id: `words-${id}` }, ...words.map((value) => element("option", { value }))));
  }
  return row;
}
