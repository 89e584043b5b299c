import { defineConfig } from "vite";

/** `batten/core`, as one module that runs anywhere. Its types come from tsconfig.core.json. */
export default defineConfig({
  build: {
    lib: { entry: "core/index.ts", formats: ["es"], fileName: "index" },
    outDir: "out/core",
    target: "es2023",
    minify: false,
    rolldownOptions: { external: ["@salusoft89/planegcs"] },
  },
});
