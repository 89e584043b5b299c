import { InputError } from "#core/errors.ts";
import { LIMITS } from "#core/limits.ts";

/** Refuses a file by its size, before any of it is read. */
export function enforceFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes) throw new InputError(`it is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB`);
}
