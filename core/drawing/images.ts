import * as v from "valibot";
import {
  compose,
  invert,
  type Matrix,
  rotation,
  scaling,
  transformPoint,
  transformPoints,
  translation,
} from "../geometry/matrix.ts";
import type { Point } from "../geometry/point.ts";
import { toRadians } from "../units.ts";
import type { Drawing } from "./drawing.ts";
import { type Field, finite, point, positive, record, text, truth, where, withDefault } from "../shapes/fields.ts";

/** A picture behind the drawing, to trace over. */
export interface ReferenceImage {
  readonly id: string;
  readonly name: string;
  /** Its lower left corner. */
  readonly origin: Point;
  readonly width: number;
  readonly height: number;
  readonly angle: number;
  readonly opacity: number;
  readonly locked: boolean;
  /** A `data:` URL of a PNG or JPEG. Nothing outside the file is ever loaded. */
  readonly data: string;
}

export const referenceImage: Field<ReferenceImage> = record<ReferenceImage>({
  id: text,
  name: withDefault(text, "Image"),
  origin: point,
  width: positive,
  height: positive,
  angle: withDefault(finite, 0),
  opacity: withDefault(
    where(finite, (value) => value >= 0 && value <= 1, "must lie from 0 to 1"),
    0.5,
  ),
  locked: withDefault(truth, false),
  data: v.pipe(text, v.regex(/^data:image\/(png|jpeg);base64,/, "must be a data: URL of a PNG or JPEG")),
});

/** Takes the unit square, with (0, 0) the picture's lower left corner, to the drawing. */
export function imageMatrix({ origin, angle, width, height }: ReferenceImage): Matrix {
  return compose(translation(origin), compose(rotation(toRadians(angle)), scaling(width, height)));
}

export function imageCorners(image: ReferenceImage): Point[] {
  // prettier-ignore
  return transformPoints(imageMatrix(image), [[0, 0], [1, 0], [1, 1], [0, 1]]);
}

export function imageCovers(image: ReferenceImage, point: Point): boolean {
  return transformPoint(invert(imageMatrix(image)), point).every((value) => value >= 0 && value <= 1);
}

export function scaleImage(image: ReferenceImage, factor: number, pivot: Point): ReferenceImage {
  const origin = transformPoint(scaling(factor, factor, pivot), image.origin);
  return { ...image, origin, width: image.width * factor, height: image.height * factor };
}

export function putImage(drawing: Drawing, image: ReferenceImage): Drawing {
  const index = drawing.images.findIndex(({ id }) => id === image.id);
  return { ...drawing, images: index < 0 ? [...drawing.images, image] : drawing.images.with(index, image) };
}

export function removeImage(drawing: Drawing, id: string): Drawing {
  return { ...drawing, images: drawing.images.filter((image) => image.id !== id) };
}
