import type { Drawing } from "#core/drawing/drawing.ts";
import { within } from "#core/errors.ts";
import { readBatten } from "#core/formats/batten/read.ts";
import type { OpenedFile } from "../host/host.ts";

export async function readProject({ name, bytes }: OpenedFile): Promise<Drawing | undefined> {
  return within(`${name} cannot be opened`, () => readBatten(new TextDecoder().decode(bytes)));
}
