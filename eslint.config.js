import js from "@eslint/js";
import globals from "globals";

const MARKUP = "Buyers write some of what pages show. Build elements, and set text.";
const PLATFORM = "Pages must not depend on where they run. Use `platform`, from platform/index.js.";

export default [
  { ignores: [".venv*/", "build/", "dist/", "**/*.min.js"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML", "setHTMLUnsafe", "srcdoc"].map(
          (property) => ({ property, message: MARKUP }),
        ),
      ],
    },
  },
  { files: ["**/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
  {
    files: ["extension/**/*.js"],
    ignores: ["extension/platform/**"],
    rules: {
      "no-restricted-globals": [
        "error",
        {
          globals: ["chrome", "browser", "indexedDB", "localStorage"].map((name) => ({ name, message: PLATFORM })),
          checkGlobalObject: true,
        },
      ],
    },
  },
  {
    files: ["extension/{pages,ui,wallet}/**/*.js"],
    rules: {
      "no-restricted-imports": ["error", { patterns: [{ regex: "/platform/(?!index\\.js$)", message: PLATFORM }] }],
    },
  },
  {
    files: ["extension/platform/*.js"],
    languageOptions: { globals: { chrome: "readonly" } },
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "MemberExpression[object.name='chrome'][property.name='storage']",
          message: "Content scripts can read chrome.storage. Use the extension's IndexedDB.",
        },
      ],
    },
  },
];
