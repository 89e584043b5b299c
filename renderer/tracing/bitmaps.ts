import type { ReferenceImage } from "#core/drawing/images.ts";
import { InputError } from "#core/errors.ts";
import { createSignal } from "solid-js";
import { notify } from "../state/notices.ts";

const SIGNATURES = { png: [0x89, 0x50, 0x4e, 0x47], jpeg: [0xff, 0xd8, 0xff] };

/** By its first bytes, whatever its name says. */
export function imageType(bytes: Uint8Array): string | undefined {
  return Object.entries(SIGNATURES).find(([, start]) => start.every((byte, i) => bytes[i] === byte))?.[0];
}

export function toDataUrl(bytes: Uint8Array, type: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: `image/${type}` }));
  });
}

export async function decodeImage(name: string, data: string): Promise<HTMLImageElement> {
  const picture = new Image();
  picture.src = data;
  try {
    await picture.decode();
  } catch {
    throw new InputError(`${name} cannot be shown: the picture is damaged or too large`);
  }
  return picture;
}

interface Bitmap {
  readonly data: string;
  picture(): HTMLImageElement | undefined;
}

const bitmaps = new Map<string, Bitmap>();

/** Reactive: undefined until the picture has been decoded. */
export function pictureOf({ id, name, data }: ReferenceImage): HTMLImageElement | undefined {
  if (bitmaps.get(id)?.data !== data) {
    const [picture, setPicture] = createSignal<HTMLImageElement>();
    bitmaps.set(id, { data, picture });
    decodeImage(name, data).then(setPicture, (error: Error) => notify(error.message, "warning"));
  }
  return bitmaps.get(id)!.picture();
}
