import { InputError } from "../../errors.ts";

export type RawFile = Readonly<Record<string, unknown>>;

/** Entry n turns a file of version n + 1 into one of version n + 2. Files and pastes both pass through here. */
const MIGRATIONS: readonly ((file: RawFile) => RawFile)[] = [];

export const FORMAT_VERSION = MIGRATIONS.length + 1;

export function migrate(file: RawFile): RawFile {
  const { version } = file;
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1) {
    throw new InputError('"version" must be a whole number from 1 up');
  }
  if (version > FORMAT_VERSION) {
    throw new InputError(
      `it was saved by a newer Batten (format version ${version}; this one reads ${FORMAT_VERSION})`,
    );
  }
  return MIGRATIONS.slice(version - 1).reduce((older, step) => step(older), file);
}
