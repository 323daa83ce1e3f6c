// Checks the custom functions' metadata, on standard input, against Microsoft's published schema.
// That is the unified manifest's, which keeps a function's options beside its name.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(new URL("../../../../.ci/", import.meta.url));
const Ajv = require("ajv-draft-04");
const { definitions } = require(join(dirname(require.resolve("@microsoft/app-manifest")), "json-schemas/teams/v1.30/MicrosoftTeams.schema.json"));
for (const name of ["extensionFunction", "extensionFunctionParameter"]) definitions[name].additionalProperties = false;
const validate = new Ajv({ strict: false, allErrors: true }).compile({ $ref: "#/definitions/extensionCustomFunctions", definitions: Object.fromEntries(
  Object.entries(definitions).filter(([name]) => /^(extension(CustomFunctions|Function|Result)|enum$|secureHttpUrl)/.test(name))) });

const { functions, allowCustomDataForDataTypeAny } = JSON.parse(readFileSync(0, "utf8"));
const flatten = ({ options: { requiresParameterAddresses, ...options }, ...f }) => ({ ...f, ...options, requiresParameterAddress: requiresParameterAddresses });
if (!validate({ functions: functions.map(flatten), allowCustomDataForDataTypeAny })) {
  console.log(validate.errors);
  process.exit(1);
}
