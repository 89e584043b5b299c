// Stands in for Electron's binary: `start.js [--switches] APP_FOLDER [arguments]`.
import { readFileSync } from "node:fs";
import { register } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { becomeReady } from "./electron.js";

register("./resolve.js", import.meta.url);
process.argv.splice(0, 1);
process.defaultApp = true;
process.on("disconnect", () => process.exit());

const folder = process.argv.slice(1).find((argument) => !argument.startsWith("-"));
const { main } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
// As in Electron, "ready" waits for the whole module, so one that awaits it at the top level hangs.
await import(pathToFileURL(join(folder, main)).href);
becomeReady();
