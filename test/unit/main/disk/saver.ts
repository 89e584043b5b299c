// A process that saves: `saver TARGET once|forever SOURCE...` writes each source's bytes to the target in turn.
import { readFileSync } from "node:fs";
import { writeAtomically } from "../../../../main/disk/files.ts";

const [target, mode, ...sources] = process.argv.slice(2);
const contents = sources.map((path) => readFileSync(path));
// No permission stops root.
if (mode === "once" && process.getuid?.() === 0) process.setuid!(65534);
do {
  for (const content of contents) {
    await writeAtomically(target, content).then(
      () => console.log("saved"),
      (error) => console.log(error.message),
    );
  }
} while (mode === "forever");
