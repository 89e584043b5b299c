import { test as base, expect } from "@playwright/test";
import { App } from "./desktop-app.ts";

export { App, expect };

/** Gives each test the desktop app, freshly started, and fails the test on any error in it. */
export const test = base.extend<{ app: App }>({
  app: async ({ context, colorScheme, deviceScaleFactor, viewport }, use, testInfo) => {
    const app = new App(context, { colorScheme, deviceScaleFactor, viewport });
    try {
      await app.start();
      await use(app);
      if (testInfo.status !== testInfo.expectedStatus) {
        await app.page.screenshot({ path: testInfo.outputPath("window.png") }).catch(() => {});
      }
      expect(app.faults, "errors in the app").toEqual([]);
    } finally {
      await app.dispose();
    }
  },
});
