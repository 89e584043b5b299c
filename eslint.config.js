import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const NODE = ["node:*", "electron", "**/main/**", "**/preload/*.ts"];
const INTERFACE = ["solid-js", "solid-js/*", "konva", "konva/*", "three", "**/renderer/**"];

/** Each folder of core may import only from those before it. */
const CORE_ORDER = ["formula", "geometry", "shapes", "drawing", "operations"];
const CORE_TOP = ["constraints", "surfaces", "formats"];

function forbidImports(files, group, message) {
  const patterns = [{ group, message, allowTypeImports: true }];
  return { files, rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  globalIgnores(["out", "dist", "test-results", "playwright-report"]),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-new-func": "error",
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["{core,main,preload,renderer}/**/*.{ts,tsx}"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  // Solid assigns `ref` variables in its compiler, which this rule cannot see.
  { files: ["renderer/**/*.tsx"], rules: { "no-unassigned-vars": "off" } },
  {
    files: ["core/**"],
    rules: { "no-restricted-globals": ["error", "window", "document", "navigator", "process", "Buffer"] },
  },
  forbidImports(["core/**"], [...NODE, ...INTERFACE], "core runs anywhere: no Node, Electron or interface code."),
  CORE_ORDER.map((folder, rank) =>
    forbidImports(
      [`core/${folder}/**`],
      [...NODE, ...INTERFACE, ...[...CORE_ORDER.slice(rank + 1), ...CORE_TOP].map((later) => `**/${later}/**`)],
      "Imports point toward core/geometry.",
    ),
  ),
  forbidImports(["renderer/**"], NODE, "The renderer reaches the disk through Host alone."),
  forbidImports(["main/**", "preload/**"], INTERFACE, "The main process holds no interface code."),
  { files: ["test/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
);
