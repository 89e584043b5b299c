import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["test/install/*.test.ts"], hookTimeout: 120_000, testTimeout: 900_000 },
});
