import js from "@eslint/js";
import globals from "globals";

const readonly = (...names) => Object.fromEntries(names.map((name) => [name, "readonly"]));

export default [
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-var": "error",
      "prefer-const": ["error", { destructuring: "all" }],
      "no-unused-vars": ["error", { caughtErrorsIgnorePattern: "^_$" }],
    },
  },
  { files: ["**/static/*.js", "**/testdata/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["**/testdata/*.mjs"], languageOptions: { globals: globals.node } },
  { files: ["**/excel/static/*.js"], languageOptions: { globals: readonly("CustomFunctions", "Excel", "Office") } },
  {
    files: ["**/sheets/*.js"],
    languageOptions: {
      ecmaVersion: 2018, // Apps Script's editor refuses some later syntax.
      sourceType: "script",
      globals: readonly("CacheService", "PropertiesService", "SpreadsheetApp", "UrlFetchApp", "Utilities"),
    },
  },
];
