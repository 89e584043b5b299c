import * as v from "valibot";
import type { Point } from "../geometry/point.ts";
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
