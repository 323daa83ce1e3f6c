// A name that ends in an underscore cannot be called from a cell, so no formula can reach the token.

/* global abacoSettings */
/* exported ABACO_EXPLAIN, abacoCall_ */

/**
 * @typedef {{error: string, message: string}} Failure
 * @typedef {number | string | boolean | null | Failure | {date: string}} Cell
 * @typedef {Partial<Failure> & {value?: Cell | Cell[][], warnings?: string[]}} Result
 */

/**
 * The sentences of a call's errors and warnings, or empty text.
 *
 * @param {string} name The function's name, such as "BS_CALL".
 * @param {...*} args Its arguments.
 * @customfunction
 */
function ABACO_EXPLAIN(name, ...args) {
  const mostSentences = 10;
  const result = abacoAsk_(String(name), args);
  const errors = abacoFailures_(result).map((failure) => `${failure.error} ${failure.message}`);
  const warnings = (result.warnings || []).map((warning) => `Warning: ${warning}`);
  return [...new Set(errors)].slice(0, mostSentences).concat(warnings).join("\n");
}

/**
 * @param {string} name
 * @param {unknown[]} args
 * @returns {unknown}
 */
function abacoCall_(name, args) {
  const { error, message, value = null } = abacoAsk_(name, args);
  if (error) throw new Error(`${error} ${message}`);
  return Array.isArray(value) ? value.map((row) => row.map(abacoValue_)) : abacoValue_(value);
}

/**
 * Answers from the cache if it can. Errors are not kept, since some pass.
 * @param {string} name
 * @param {unknown[]} args
 * @returns {Result}
 */
function abacoAsk_(name, args) {
  const cacheSeconds = 3600;
  const payload = JSON.stringify({ calls: [{ function: name, args: args.map(abacoArgument_) }], tag_dates: true });
  const digest = Utilities.computeDigest(Utilities.DigestAlgorithm.SHA_256, JSON.stringify(abacoSettings) + payload, Utilities.Charset.UTF_8);
  const key = Utilities.base64Encode(digest);
  const cache = CacheService.getScriptCache();
  const cached = cache.get(key);
  if (cached) return JSON.parse(cached);

  const result = abacoFetch_(payload);
  try {
    if (abacoFailures_(result).length === 0) cache.put(key, JSON.stringify(result), cacheSeconds);
  } catch (_) {
    // The cache refuses a value of over 100 KB.
  }
  return result;
}

/**
 * @param {string} payload
 * @returns {Result}
 */
function abacoFetch_(payload) {
  const response = abacoPost_(payload);
  const status = response.getResponseCode();
  if (status === 401) throw new Error("#N/A the server needs its token: set the script property ABACO_TOKEN in Project Settings");
  /** @type {{results?: Result[], detail?: string}} */
  let answer = {};
  try {
    answer = JSON.parse(response.getContentText("UTF-8")) || {};
  } catch (_) {
    // A proxy's page, perhaps.
  }
  if (status === 200 && Array.isArray(answer.results)) return answer.results[0];
  throw new Error(`#N/A ${answer.detail || `${abacoSettings.server} answered with status ${status}, and not as abaco does`}`);
}

/**
 * Tries again while the server is full, for at most half of the 30 seconds that Sheets allows.
 * @param {string} payload
 * @returns {GoogleAppsScript.URL_Fetch.HTTPResponse}
 */
function abacoPost_(payload) {
  const retries = 4;
  const token = (PropertiesService.getScriptProperties().getProperty("ABACO_TOKEN") || "").trim();
  if (/[^ -~]/.test(token)) throw new Error("#N/A the script property ABACO_TOKEN has a character that no token can have");
  for (let attempt = 0; ; attempt++) {
    let response;
    try {
      response = UrlFetchApp.fetch(`${abacoSettings.server}/v1/call`, {
        method: "post",
        contentType: "application/json; charset=utf-8",
        payload,
        headers: token ? { Authorization: `Bearer ${token}` } : {},
        followRedirects: false, // The token must go nowhere else.
        muteHttpExceptions: true,
      });
    } catch (error) {
      throw new Error(`#N/A the request to ${abacoSettings.server} failed: ${error}`);
    }
    if (response.getResponseCode() !== 503 || attempt === retries) return response;
    Utilities.sleep(1000 + 1000 * (attempt + 1) * Math.random());
  }
}

/**
 * @param {Result} result
 * @returns {Failure[]}
 */
function abacoFailures_({ error, message = "", value }) {
  if (error) return [{ error, message }];
  return Array.isArray(value) ? value.flat().filter((cell) => cell !== null && typeof cell === "object" && "error" in cell) : [];
}

/**
 * @param {unknown} argument
 * @returns {Cell[][] | null} Null if it is left out.
 */
function abacoArgument_(argument) {
  if (argument === undefined || argument === null) return null;
  return (Array.isArray(argument) ? argument : [[argument]]).map((row) => row.map(abacoCell_));
}

/**
 * Sheets passes a blank as empty text, an error as its code, and a date as an instant in the spreadsheet's zone.
 * @param {number | string | boolean | Date} value
 * @returns {Cell}
 */
function abacoCell_(value) {
  if (value instanceof Date) return Utilities.formatDate(value, abacoZone_(), "yyyy-MM-dd");
  if (typeof value === "number" && !Number.isFinite(value)) return abacoCell_("#NUM!");
  if (typeof value === "string" && /^#(N\/A|NAME\?|(NULL|DIV\/0|VALUE|REF|NUM|ERROR)!)$/.test(value)) {
    return { error: value, message: `an argument holds ${value}` };
  }
  return value === "" ? null : value;
}

/**
 * @param {Cell} cell
 * @returns {unknown}
 */
function abacoValue_(cell) {
  if (cell === null) return "";
  if (typeof cell !== "object") return cell;
  // NaN shows as #NUM!, the only error that an array can hold. Text would be skipped by SUM.
  return "date" in cell ? Utilities.parseDate(cell.date, abacoZone_(), "yyyy-MM-dd") : NaN;
}

let abacoKnownZone = "";

/**
 * The spreadsheet's time zone, which need not be the script's.
 * @returns {string}
 */
function abacoZone_() {
  abacoKnownZone = abacoKnownZone || SpreadsheetApp.getActiveSpreadsheet().getSpreadsheetTimeZone();
  if (!abacoKnownZone) throw new Error("#N/A dates need the spreadsheet's time zone: set it in File > Settings");
  return abacoKnownZone;
}
