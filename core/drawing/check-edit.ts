import { InputError, within } from "../errors.ts";
import { geometryOf } from "../shapes/geometry.ts";
import { kindOf, parseShape } from "../shapes/shape.ts";
import { validate } from "../shapes/validate.ts";
import { type Drawing, findLayer } from "./drawing.ts";
import { referenceImage } from "./images.ts";

/** Throws an InputError unless all that changed could be saved, read again and drawn. */
export function checkEdit(before: Drawing, after: Drawing): void {
  for (const change of after.shapes.changesSince(before.shapes)) {
    const shape = change.after;
    if (!shape) continue;
    within(kindOf(shape).label, () => {
      parseShape(shape);
      if (!findLayer(after, shape.layer)) throw new InputError("its layer no longer exists");
      geometryOf(shape, after);
    });
  }
  for (const image of after.images) {
    if (!before.images.includes(image)) within("Image", () => validate(referenceImage, image));
  }
}
