import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["site/*.js"], languageOptions: { sourceType: "script", globals: { Go: "readonly" } } },
  { files: ["site/page.js"], languageOptions: { globals: globals.browser } },
  { files: ["site/*.js"], ignores: ["site/page.js"], languageOptions: { globals: globals.worker } },
];
