import js from "@eslint/js";
import globals from "globals";

const PAGE = "**/web/page/*.js";

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: [PAGE],
    languageOptions: { globals: { ...globals.browser, uPlot: "readonly" } },
  },
  { ignores: [PAGE], languageOptions: { globals: globals.node } },
];
