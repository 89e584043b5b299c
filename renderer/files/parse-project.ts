import type { Drawing } from "#core/drawing/drawing.ts";
import { within } from "#core/errors.ts";
import { readBatten } from "#core/formats/batten/read.ts";
import { decodeText } from "#core/formats/text.ts";
import type { OpenedFile } from "../../preload/shared/protocol.ts";

export function parseProject({ name, bytes }: OpenedFile): Drawing {
  return within(`${name} cannot be opened`, () => readBatten(decodeText(bytes)));
}
