import { InputError } from "../../errors.ts";
import { compose, IDENTITY, type Matrix, scaling, transformPoint, translation } from "../../geometry/matrix.ts";
import type { Point } from "../../geometry/point.ts";
import { MM_PER_UNIT, type Unit } from "../../units.ts";
import { Damage } from "../collector.ts";
import { DEFAULT_DPI, type ImportOptions, type Sizing } from "../options.ts";
import { unitNamed } from "../points/numbers.ts";
import {
  fitViewBox,
  lengthOf,
  MILLIMETRES,
  numbersIn,
  quantityIn,
  transformOf,
  viewBoxOf,
  type Viewport,
} from "./coordinates.ts";
import { ORIGIN_ATTRIBUTE } from "./names.ts";
import type { Style } from "./style.ts";
import type { Element } from "./xml.ts";

export interface Page {
  /** From the root's user space to the sketch: millimetres, Y up, with the page's lower left corner at the origin. */
  readonly matrix: Matrix;
  readonly viewport: Viewport;
  readonly sizing: Sizing;
  readonly units: Unit;
}

function layOut(root: Element, style: Style, options: ImportOptions): Page {
  const dpi = options.dpi ?? DEFAULT_DPI;
  const viewBox = viewBoxOf(root);
  // A percentage is of a window that a file does not have, so it gives no size.
  const outside = { size: [NaN, NaN] as Point, dpi, fontSize: 16 };
  const [width, height] = [lengthOf(root, "width", outside, 0), lengthOf(root, "height", outside, 1)].map((side) =>
    side !== undefined && side > 0 ? side : undefined,
  );
  const aspect = viewBox ? viewBox[2] / viewBox[3] : NaN;
  const size: Point = [
    width ?? ((height ?? NaN) * aspect || (viewBox?.[2] ?? 0)),
    height ?? ((width ?? NaN) / aspect || (viewBox?.[3] ?? 0)),
  ];
  const inner: Point = viewBox ? [viewBox[2], viewBox[3]] : size;
  const viewport = { ...outside, size: inner };

  const page = options.units ? inner : size;
  const fit = viewBox ? fitViewBox(root, viewBox, page) : IDENTITY;
  const millimetres = options.units ? MM_PER_UNIT[options.units] : 25.4 / dpi;
  const upright = compose(scaling(millimetres, -millimetres), translation([0, -page[1]]));
  // Rounded, so that a page in millimetres is not scaled by 1.0000000000000002 on its way through pixels.
  const [a, b, c, d, e, f] = compose(upright, compose(transformOf(style, { ...outside, size }), fit)).map((entry) =>
    Number(entry.toPrecision(15)),
  );
  let matrix: Matrix = [a, b, c, d, e, f];
  const origin = numbersIn(root.attributes[ORIGIN_ATTRIBUTE] ?? "");
  if (origin.length === 2) {
    const [x, y] = transformPoint(matrix, [origin[0], origin[1]]);
    matrix = compose(translation([-x, -y]), matrix);
  }

  if (options.units) {
    return {
      matrix,
      viewport,
      sizing: { unit: unitNamed(options.units)!.name, source: "chosen" },
      units: options.units,
    };
  }
  const side = width ? root.attributes.width : height && root.attributes.height;
  const unit = side ? quantityIn(side)[1] : "";
  const units = unit === "in" || unit === "cm" ? unit : "mm";
  const sizing: Sizing =
    viewBox && MILLIMETRES.has(unit)
      ? { unit: unitNamed(unit)?.name ?? (unit === "pt" ? "points" : unit), source: "stated" }
      : { unit: `pixels at ${dpi} dpi`, source: options.dpi ? "chosen" : "assumed", usesDpi: true };
  return { matrix, viewport, sizing, units };
}

/** The size and place that the root element gives the drawing. */
export function pageOf(root: Element, style: Style, options: ImportOptions): Page {
  try {
    return layOut(root, style, options);
  } catch (error) {
    throw error instanceof Damage ? new InputError(`line ${root.line}: <svg>: ${error.message}`) : error;
  }
}
