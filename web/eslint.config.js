// Run from the top of the checkout, so that scripts kept with the tests are checked too.

import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", ".tools/"] },
  js.configs.recommended,
  {
    languageOptions: {
      // The site builder supplies the last three; see src/offline/build.d.ts.
      globals: { ...globals.browser, Go: "readonly", WORKER_SOURCE: "readonly", UNPACKER_SOURCE: "readonly" },
    },
    rules: { eqeqeq: ["error", "smart"], "no-var": "error", "prefer-const": "error" },
  },
];
