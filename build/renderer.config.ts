import { fileURLToPath } from "node:url";
import type { UserConfig } from "vite";
import solid from "vite-plugin-solid";
import { iconImports } from "./icon-imports.ts";

const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** The solver imports this only when it runs on Node. */
const NODE_ONLY = ["node:module"];

/** One build of the renderer serves both the desktop app and the browser host. */
export const rendererConfig: UserConfig = {
  root: inProject("renderer"),
  plugins: [solid(), iconImports()],
  worker: { format: "es", rolldownOptions: { external: NODE_ONLY } },
  // Kobalte's prebuilt form spares compiling its source on each build.
  resolve: {
    alias: [{ find: /^@kobalte\/core\/(.+)/, replacement: inProject("node_modules/@kobalte/core/dist/$1/index.js") }],
  },
  // For `npm run dev`. A package found late reloads the page, and the solver looks for its wasm beside itself.
  optimizeDeps: { entries: ["index.html", "**/*.worker.ts"], exclude: ["@salusoft89/planegcs"] },
  build: {
    outDir: inProject("out/renderer"),
    emptyOutDir: true,
    target: "es2023",
    minify: true,
    // Fonts and WebAssembly stay files: the content security policy allows neither as a data URL.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
    rolldownOptions: {
      input: inProject("renderer/index.html"),
      external: NODE_ONLY,
      checks: { bundlerTimings: false },
    },
  },
};

export default rendererConfig;
