import { defineConfig } from "@playwright/test";
import { browserOptions } from "./test/e2e/support/browser.ts";

export default defineConfig({
  projects: [
    { name: "e2e", testDir: "test/e2e" },
    // Writes docs/images, so it runs only when asked for.
    ...(process.env.npm_lifecycle_event === "pictures" ? [{ name: "pictures", testDir: "test/pictures" }] : []),
  ],
  globalSetup: "./test/e2e/support/announce.ts",
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  // A spec that passes only on a second try is reported as flaky.
  retries: process.env.CI ? 2 : 0,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    launchOptions: browserOptions(),
    viewport: { width: 1280, height: 720 },
    actionTimeout: 20_000,
  },
});
