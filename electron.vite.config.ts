import { defineConfig } from "electron-vite";
import { rendererConfig } from "./build/renderer.config.ts";

export default defineConfig({
  main: {
    build: { externalizeDeps: false, rolldownOptions: { input: "main/index.ts" } },
  },
  preload: {
    // A sandboxed preload is one CommonJS file, and can require nothing but "electron".
    build: {
      externalizeDeps: false,
      rolldownOptions: { input: "preload/index.ts", output: { format: "cjs", entryFileNames: "index.cjs" } },
    },
  },
  renderer: rendererConfig,
});
