import js from "@eslint/js";
import lit from "eslint-plugin-lit";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig({
  files: ["**/*.ts"],
  extends: [
    js.configs.recommended,
    typescript.configs.strictTypeChecked,
    typescript.configs.stylisticTypeChecked,
    lit.configs["flat/recommended"],
  ],
  languageOptions: { parserOptions: { projectService: true } },
  rules: {
    "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
    "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    // Lit calls an event listener with the element as `this`.
    "@typescript-eslint/unbound-method": "off",
    // Names come from users, and must never be parsed as markup.
    "no-restricted-imports": ["error", { patterns: ["lit/directives/unsafe-*", "lit/static-*"] }],
    "no-restricted-properties": ["error", { property: "innerHTML" }],
  },
});
