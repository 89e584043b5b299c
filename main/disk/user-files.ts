import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { basename, dirname } from "node:path";
import { InputError } from "#core/errors.ts";
import type { FileData, FileRef, OpenedFile } from "../../preload/shared/protocol.ts";
import { readInputFile, writeAtomically } from "./files.ts";

export const refTo = (path: string): FileRef => ({ id: path, name: basename(path), folder: dirname(path) });

/** By content, so that a tool which only touches a file raises no question, and one that keeps its date does. */
async function versionOf(content: Iterable<FileData> | AsyncIterable<FileData>): Promise<string> {
  const hash = createHash("sha256");
  for await (const part of content) hash.update(part);
  return hash.digest("hex");
}

/** The renderer's view of the disk: only files that the user picked, dropped or named, now or in an earlier run. */
export class UserFiles {
  readonly #granted: Set<string>;

  constructor(granted: Iterable<string>) {
    this.#granted = new Set(granted);
  }

  grant(path: string): FileRef {
    this.#granted.add(path);
    return refTo(path);
  }

  pathOf(file: FileRef): string {
    if (!this.#granted.has(file.id)) throw new InputError(`${file.name} has to be picked again in a file dialog`);
    return file.id;
  }

  async read(file: FileRef): Promise<OpenedFile> {
    const path = this.pathOf(file);
    const bytes = await readInputFile(path);
    return { name: basename(path), bytes, ref: { ...refTo(path), version: await versionOf([bytes]) } };
  }

  async write(file: FileRef, data: FileData): Promise<FileRef> {
    const path = this.pathOf(file);
    await writeAtomically(path, data);
    return { ...refTo(path), version: await versionOf([data]) };
  }

  /** A file that is gone has nothing to lose, and so has not changed. */
  async hasChanged(file: FileRef): Promise<boolean> {
    if (file.version === undefined) return false;
    const present = await versionOf(createReadStream(this.pathOf(file))).catch((error: NodeJS.ErrnoException) =>
      error.code === "ENOENT" ? file.version : "unreadable",
    );
    return present !== file.version;
  }
}
