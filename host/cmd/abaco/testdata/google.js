// Stands in for Google's services, as they are documented. A test sets `google`, and uses `call`.

const google = { script: "", zone: "UTC", properties: {}, cache: new Map(), slept: 0 };
const formats = {};

function formatDate(date, zone, pattern) {
  if (pattern !== "yyyy-MM-dd") throw new Error(`no stand-in for ${pattern}`);
  return (formats[zone] ??= new Intl.DateTimeFormat("sv", { timeZone: zone })).format(date);
}

// The day's first instant, which is not midnight where the clocks skip that.
function parseDate(text, zone, pattern) {
  let [before, after] = [Date.parse(text) / 1000 - 86400, Date.parse(text) / 1000 + 86400];
  while (after - before > 1) {
    const middle = Math.floor((before + after) / 2);
    if (formatDate(middle * 1000, zone, pattern) < text) before = middle;
    else after = middle;
  }
  return new Date(after * 1000);
}

function fetchNow(url, { method, contentType, payload, headers, muteHttpExceptions }) {
  const request = new XMLHttpRequest();
  request.open(method, url, false);
  for (const header of Object.entries({ "Content-Type": contentType, ...headers })) request.setRequestHeader(...header);
  request.send(payload);
  if (request.status >= 400 && !muteHttpExceptions) throw new Error(`status ${request.status}`);
  return { getResponseCode: () => request.status, getContentText: () => request.responseText };
}

function put(key, value, seconds) {
  if (key.length > 250 || value.length > 100_000 || seconds > 21600) throw new Error("Argument too large");
  google.cache.set(key, value);
}

// A browser's SHA-256 cannot be waited for, so each text gets a number.
const digests = new Map();

// Enters a formula in a cell, and gives what the cells would hold. A date is {at: milliseconds}.
function call(name, args) {
  const toScript = (cell) => (typeof cell === "object" ? new Date(cell.at) : cell);
  const toSheet = (cell) => (cell instanceof Date ? { at: cell.getTime() } : Number.isNaN(cell) ? "#NUM!" : cell);
  const values = args.map((arg) => {
    if (!Array.isArray(arg)) return toScript(arg ?? "");
    return arg.length * arg[0].length === 1 ? toScript(arg[0][0]) : arg.map((row) => row.map(toScript));
  });
  try {
    // Every call is an execution of its own.
    const result = new Function(`${google.script}\nreturn eval(arguments[0]);`)(name)(...values);
    return (Array.isArray(result) ? result : [[result]]).map((row) => row.map(toSheet));
  } catch (error) {
    return error.message;
  }
}

Object.assign(window, {
  google,
  call,
  CacheService: { getScriptCache: () => ({ get: (key) => google.cache.get(key) ?? null, put }) },
  PropertiesService: { getScriptProperties: () => ({ getProperty: (name) => google.properties[name] ?? null }) },
  SpreadsheetApp: { getActiveSpreadsheet: () => ({ getSpreadsheetTimeZone: () => google.zone }) },
  UrlFetchApp: { fetch: fetchNow },
  Utilities: {
    formatDate,
    parseDate,
    sleep: (milliseconds) => { google.slept += milliseconds; },
    DigestAlgorithm: {},
    Charset: {},
    computeDigest: (_, text) => digests.get(text) ?? digests.set(text, [digests.size]).get(text),
    base64Encode: (bytes) => btoa(bytes.join()),
  },
});
