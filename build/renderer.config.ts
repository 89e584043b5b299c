import { fileURLToPath } from "node:url";
import type { UserConfig } from "vite";
import solid from "vite-plugin-solid";

const inProject = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** The solver imports this only when it runs on Node. */
const NODE_ONLY = ["node:module"];

/** One build of the renderer serves both the desktop app and the browser host. */
export const rendererConfig: UserConfig = {
  root: inProject("renderer"),
  plugins: [solid()],
  worker: { format: "es", rolldownOptions: { external: NODE_ONLY } },
  resolve: {
    // The package's index has some thousand icons to compile; its prebuilt form has none.
    alias: [{ find: /^lucide-solid$/, replacement: inProject("node_modules/lucide-solid/dist/esm/lucide-solid.mjs") }],
  },
  build: {
    outDir: inProject("out/renderer"),
    emptyOutDir: true,
    target: "es2023",
    minify: true,
    // Fonts and WebAssembly stay files: the content security policy allows neither as a data URL.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
    rolldownOptions: { input: inProject("renderer/index.html"), external: NODE_ONLY },
  },
};

export default rendererConfig;
