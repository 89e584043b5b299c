import { defineConfig } from "vite";

/** The `batten` command. Each dynamic import stays a chunk of its own, so a run loads only what it uses. */
export default defineConfig({
  // The solver is LGPL, so it stays a package of its own that a user can replace.
  ssr: { noExternal: true, external: ["@salusoft89/planegcs"] },
  build: {
    ssr: "main/cli/index.ts",
    outDir: "out/cli",
    target: "node20",
    rolldownOptions: { output: { entryFileNames: "batten.js", chunkFileNames: "[name]-[hash].js" } },
  },
});
