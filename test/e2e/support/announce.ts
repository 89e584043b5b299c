import { existsSync } from "node:fs";
import { join } from "node:path";
import { browserOptions } from "./browser.ts";
import { PROJECT, realElectron } from "./driver.ts";

export default function announce() {
  if (!existsSync(join(PROJECT, "out/renderer/index.html"))) throw new Error("Run `npm run build` first.");
  console.log(
    realElectron()
      ? `The specs run on real Electron: ${realElectron()}`
      : `The specs run the built main and preload on a double of Electron, with ${browserOptions().executablePath}`,
  );
}
