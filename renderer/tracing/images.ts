import { type Drawing, freshId } from "#core/drawing/drawing.ts";
import {
  imageCorners,
  imageCovers,
  imageMatrix,
  putImage,
  type ReferenceImage,
  removeImage,
  scaleImage,
} from "#core/drawing/images.ts";
import { InputError } from "#core/errors.ts";
import { boxSize } from "#core/geometry/box.ts";
import { transformPoint } from "#core/geometry/matrix.ts";
import { add, distance, dot, subtract } from "#core/geometry/point.ts";
import { createMemo, createRoot } from "solid-js";
import { gridStep, roundToStep } from "../canvas/grid.ts";
import type { Painter } from "../canvas/painter.ts";
import { host, type OpenedFile } from "../host/host.ts";
import { roundedShift } from "../snaps/snap.ts";
import { commitPreview, committed, drawing, edit, preview } from "../state/document.ts";
import { INSPECTOR_PANEL, showPanel } from "../state/panels.ts";
import { PICK_REACH } from "../state/scene.ts";
import { selectedItem, selectItem } from "../state/selection.ts";
import { leaveTool } from "../state/tool.ts";
import { pixels, view, visibleBox } from "../state/view.ts";
import type { Grab, Pointer } from "../tools/tool.ts";
import { decodeImage, imageType, pictureOf, toDataUrl } from "./bitmaps.ts";

/** So that a project with a few pictures stays far below the limit on a file's size. */
const MOST_BYTES = 32 * 1024 * 1024;

/** Changes only when an image does, so that a drag of a shape does not repaint the grid's layer. */
const images = createRoot(() => createMemo(() => drawing().images));

export function selectedImage(): ReferenceImage | undefined {
  const item = selectedItem();
  return item?.type === "image" ? images().find(({ id }) => id === item.id) : undefined;
}

export function selectImage(id: string): void {
  const exists = (now: Drawing): boolean => now.images.some((image) => image.id === id);
  selectItem({ type: "image", id, exists, remove: (from) => removeImage(from, id) });
}

export function updateImage(label: string, image: ReferenceImage): void {
  edit(label, (from) => putImage(from, image));
}

export function previewImage(image: ReferenceImage): void {
  preview((from) => putImage(from, image));
}

export const isImageFile = ({ bytes }: OpenedFile): boolean => imageType(bytes) !== undefined;

/** It fills most of the view, to be scaled from there. */
export async function placeImage({ name, bytes }: OpenedFile): Promise<void> {
  const type = imageType(bytes);
  if (!type) throw new InputError(`${name} is not a PNG or JPEG picture`);
  if (bytes.length > MOST_BYTES) throw new InputError(`${name} is larger than the limit of 32 MB for a picture`);
  const data = await toDataUrl(bytes, type);
  const { naturalWidth, naturalHeight } = await decodeImage(name, data);
  const [roomAcross, roomUp] = boxSize(visibleBox());
  const round = (mm: number): number => roundToStep(mm, gridStep().minor);
  const width = 0.75 * Math.min(roomAcross, (roomUp * naturalWidth) / naturalHeight);
  const height = (width * naturalHeight) / naturalWidth;
  const origin = [round(view().center[0] - width / 2), round(view().center[1] - height / 2)] as const;
  const id = freshId(committed().images, "image");
  updateImage("Place image", { id, name, origin, width, height, angle: 0, opacity: 0.5, locked: false, data });
  leaveTool();
  selectImage(id);
  showPanel(INSPECTOR_PANEL);
}

export async function pickImage(): Promise<void> {
  const filters = [{ name: "PNG or JPEG picture", extensions: ["png", "jpg", "jpeg"] }];
  const file = await host.pickFile({ title: "Place an image", filters });
  if (file) await placeImage(file);
}

export function paintImages(painter: Painter): void {
  const { context } = painter;
  for (const image of images()) {
    const picture = pictureOf(image);
    if (!picture) continue;
    const onScreen = (u: number, v: number) => painter.toScreen(transformPoint(imageMatrix(image), [u, v]));
    const topLeft = onScreen(0, 1);
    context.save();
    context.globalAlpha = image.opacity;
    context.transform(...subtract(onScreen(1, 1), topLeft), ...subtract(onScreen(0, 0), topLeft), ...topLeft);
    context.drawImage(picture, 0, 0, 1, 1);
    context.restore();
  }
}

export function paintImageFrame(painter: Painter): void {
  const image = selectedImage();
  if (!image) return;
  const corners = imageCorners(image);
  painter.polylines([[...corners, corners[0]]], { dash: image.locked ? [4, 3] : [] });
  if (!image.locked) painter.markers(corners, "square");
}

/** A corner of the selected image scales it about the opposite one. */
export function grabImageCorner({ raw }: Pointer): Grab | undefined {
  const image = selectedImage();
  const corners = image && !image.locked ? imageCorners(image) : [];
  const index = corners.findIndex((corner) => distance(corner, raw) <= pixels(PICK_REACH));
  if (!image || index < 0) return undefined;
  const fixed = corners[(index + 2) % 4];
  const diagonal = subtract(corners[index], fixed);
  return {
    cursor: index % 2 ? "nwse-resize" : "nesw-resize",
    hint: "Drag to scale the image.",
    drag: (now) =>
      previewImage(
        scaleImage(image, Math.max(0.01, dot(subtract(now.raw, fixed), diagonal) / dot(diagonal, diagonal)), fixed),
      ),
    release: () => commitPreview("Scale image"),
  };
}

export function grabImage({ raw }: Pointer): Grab | undefined {
  const image = committed().images.findLast((one) => !one.locked && imageCovers(one, raw));
  if (!image) return undefined;
  return {
    hint: `${image.name}: click to select, drag to move. Lock it to draw a selection box over it.`,
    press: () => selectImage(image.id),
    drag: (now, start) =>
      previewImage({ ...image, origin: add(image.origin, roundedShift(subtract(now.raw, start.raw), now)) }),
    release: () => commitPreview("Move image"),
  };
}
