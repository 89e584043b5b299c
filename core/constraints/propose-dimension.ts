import { isFullTurn } from "../geometry/conic.ts";
import { cross, distance, type Point, subtract } from "../geometry/point.ts";
import { labelAnchor } from "./dimension-figure.ts";
import { armsOf } from "./dimensions.ts";
import { centerOf, nearestEnd } from "./propose.ts";
import {
  crossingOf,
  endsOf,
  keyOf,
  lineAt,
  positionOf,
  type Reference,
  roundAt,
  type Sketch,
  sortOf,
} from "./references.ts";
import { type DimensionType, fitsType, type NewConstraint } from "./schema.ts";

/** Horizontal if the label is above or below the two points, vertical if beside them, and else along them. */
function distanceType(first: Point, second: Point, label: Point): DimensionType {
  const [betweenX, betweenY] = [0, 1].map((axis) => (label[axis] - first[axis]) * (label[axis] - second[axis]) <= 0);
  const isSlanted = [0, 1].every((axis) => Math.abs(first[axis] - second[axis]) > 1e-7);
  if (!isSlanted || betweenX === betweenY) return "distance";
  return betweenX ? "horizontalDistance" : "verticalDistance";
}

function dimensionOf(sketch: Sketch, picked: readonly Reference[], label: Point): NewConstraint | undefined {
  if (picked.length === 1) {
    const sort = sortOf(sketch, picked[0]);
    if (sort === "round") return { type: isFullTurn(roundAt(sketch, picked[0])) ? "diameter" : "radius", of: picked };
    return sort === "line" ? dimensionOf(sketch, endsOf(sketch, picked[0]), label) : undefined;
  }
  const of = picked.map((each) => centerOf(sketch, each));
  const sorts = of.map((each) => sortOf(sketch, each)).join(" ");
  if (keyOf(of[0]) === keyOf(of[1])) return undefined;
  if (sorts === "point point")
    return { type: distanceType(positionOf(sketch, of[0]), positionOf(sketch, of[1]), label), of };
  if (sorts === "point line" || sorts === "line point")
    return { type: "distance", of: sorts === "point line" ? of : of.toReversed() };
  if (sorts !== "line line") return undefined;
  const vertex = crossingOf(lineAt(sketch, of[0]), lineAt(sketch, of[1]));
  if (!vertex) return { type: "distance", of: [nearestEnd(sketch, of[0], (point) => distance(point, label))!, of[1]] };
  const [first, second] = armsOf(sketch, { type: "angle", of });
  const toward = subtract(label, vertex);
  return { type: "angle", of, ...(cross(first, toward) * cross(toward, second) < 0 && { supplement: true }) };
}

/**
 * The dimension that one or two picks and the label's place ask for, as yet with no value. It is of the `preferred`
 * type if these picks can have that.
 */
export function proposeDimension(
  sketch: Sketch,
  picked: readonly Reference[],
  label: Point,
  preferred?: DimensionType,
): NewConstraint | undefined {
  const natural = dimensionOf(sketch, picked, label);
  if (!natural) return undefined;
  const other = preferred && { ...natural, type: preferred };
  const dimension =
    other && fitsType(sketch, other) && !(preferred === "angle" && natural.type === "diameter") ? other : natural;
  return withLabelAt(sketch, dimension, label);
}

export function withLabelAt<T extends NewConstraint>(sketch: Sketch, dimension: T, at: Point): T {
  const [x, y] = subtract(at, labelAnchor(sketch, dimension)).map((value) => Number(value.toPrecision(5)));
  return { ...dimension, label: [x, y] };
}
