import { randomBytes } from "node:crypto";
import { access, constants, open, readFile, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError, messageOf } from "#core/errors.ts";
import { enforceFileSize } from "../../preload/shared/file-size.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than the disk allows",
  EBUSY: "another program is using it",
  ENAMETOOLONG: "the name is too long",
  EIO: "the disk reported a fault",
};

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";

/** Runs `work`, and turns a fault of the disk into one sentence that names the file and the cause. */
async function explained<T>(path: string, verb: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const cause = CAUSES[codeOf(error)] ?? messageOf(error);
    throw new InputError(`${basename(path)} cannot be ${verb}: ${cause}`, { cause: error });
  }
}

/** Throws InputError unless `path` is a file within the size limit. */
export function checkInputFile(path: string): Promise<void> {
  return explained(path, "read", async () => {
    const info = await stat(path);
    if (info.isDirectory()) throw new InputError(CAUSES.EISDIR);
    enforceFileSize(info.size);
  });
}

export async function readInputFile(path: string): Promise<Uint8Array<ArrayBuffer>> {
  await checkInputFile(path);
  // A copy, because a small Buffer is a view of a shared pool, all of which would be sent along with it.
  return explained(path, "read", async () => new Uint8Array(await readFile(path)));
}

/**
 * Replaces a file so that, whenever the process dies or the disk fills, it is whole: the old one or the new one.
 * Writes beside it, flushes, then renames. A symbolic link stays a link, and the file keeps its permissions.
 */
export function writeAtomically(path: string, data: string | Uint8Array): Promise<void> {
  return explained(path, "written", async () => {
    const target = await realpath(path).catch(() => path);
    const old = await stat(target).catch(() => undefined);
    if (old && !old.isFile()) throw new InputError(old.isDirectory() ? CAUSES.EISDIR : "it is not an ordinary file");
    // A rename asks only for the folder's permission, and would replace a file marked read-only.
    if (old) await access(target, constants.W_OK);
    const temporary = join(dirname(target), `.batten-${randomBytes(6).toString("hex")}.tmp`);
    try {
      const file = await open(temporary, "wx");
      try {
        // Some file systems, such as a memory stick's, have no permissions to set.
        if (old) await file.chmod(old.mode).catch(() => {});
        await file.writeFile(data);
        await file.sync();
      } finally {
        await file.close();
      }
      await renamePatiently(temporary, target);
    } catch (error) {
      await rm(temporary, { force: true }).catch(() => {});
      throw error;
    }
  });
}

/** On Windows a virus scanner or indexer holds a new file for a moment. */
async function renamePatiently(from: string, to: string): Promise<void> {
  for (let wait = 20; ; wait *= 2) {
    try {
      return await rename(from, to);
    } catch (error) {
      const passing = process.platform === "win32" && ["EPERM", "EACCES", "EBUSY"].includes(codeOf(error));
      if (!passing || wait > 1000) throw error;
      await sleep(wait);
    }
  }
}
