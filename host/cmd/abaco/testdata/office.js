// Stands in for office.js, as Microsoft documents it. A test sets `office`, and uses `call`.

const office = { functions: {}, sheets: {}, dataTypes: true, from1904: false };

class FunctionError {
  constructor(code, message) {
    // Excel shows no other code's message, and takes neither #NAME? nor #REF! from a function.
    if (["#NAME?", "#REF!", undefined].includes(code)) throw new TypeError(`a function cannot give ${code}`);
    Object.assign(this, { code }, ["#VALUE!", "#N/A"].includes(code) && { message });
  }
}

// What is loaded can be read only after a sync, which fails as a whole.
function run(_, work) {
  const loads = [];
  const lazy = (read) => ({
    load(property) {
      loads.push(() => { this[property] = read(); });
      return this;
    },
  });
  const workbook = {
    worksheets: { getItem: (name) => ({ getRange: (cells) => lazy(() => office.sheets[name][cells].slice()) }) },
    functions: { date: (year, month, day) => lazy(() => Date.UTC(year, month - 1, day) / 864e5 + (office.from1904 ? 24107 : 25569)) },
  };
  return work({ workbook, sync: async () => loads.forEach((load) => load()) });
}

let metadata;

// Enters a formula in a cell, and gives what the cell would hold.
async function call(name, args, invocation = {}) {
  const { functions } = await (metadata ??= fetch("functions.json").then((response) => response.json()));
  const { parameters } = functions.find((f) => f.name === name);
  if (args.length > parameters.length || parameters.slice(args.length).some((p) => !p.optional)) throw new Error(`Excel would refuse this ${name}`);
  const values = parameters.map((_, i) => args[i] ?? null).map((arg) => (arg === null || Array.isArray(arg) ? arg : [[arg]]));
  try {
    return await office.functions[name](...values, Object.assign(invocation, { address: invocation.address ?? "Sheet1!A1" }));
  } catch (error) {
    if (error instanceof FunctionError) return error;
    throw error;
  }
}

Object.assign(window, {
  office,
  call,
  Excel: { run },
  Office: { onReady: async () => {}, context: { requirements: { isSetSupported: () => office.dataTypes } } },
  CustomFunctions: {
    associate: (id, body) => { office.functions[id] = body; },
    Error: FunctionError,
    ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A", divisionByZero: "#DIV/0!", invalidNumber: "#NUM!", nullReference: "#NULL!" },
  },
});
