import { app } from "electron";
import { isAbsolute } from "node:path";
import { fileArgument } from "./desktop/file-argument.ts";
import { registerScheme, secureSession } from "./desktop/origin.ts";
import { openWindow, type SketcherWindow } from "./desktop/window.ts";

let launchFile = fileArgument(process.argv, Boolean(process.defaultApp));
let sketcher: SketcherWindow | undefined;

function show(file: string | undefined): void {
  if (sketcher) sketcher.show(file);
  else launchFile = file ?? launchFile;
}

// A second instance's argv arrives reordered, so it sends the file it was given as data.
if (app.requestSingleInstanceLock({ file: launchFile })) {
  registerScheme();
  app.on("second-instance", (_event, _argv, _folder, data) => {
    const file = (data as { file?: unknown } | null)?.file;
    show(typeof file === "string" && isAbsolute(file) ? file : undefined);
  });
  // macOS sends this before the app is ready when a file starts it.
  app.on("open-file", (event, file) => {
    event.preventDefault();
    show(file);
  });
  app.on("window-all-closed", () => app.quit());
  // Not awaited: "ready" comes only after this module has finished loading.
  void app.whenReady().then(() => {
    secureSession();
    sketcher = openWindow(launchFile);
  });
} else {
  app.quit();
}
