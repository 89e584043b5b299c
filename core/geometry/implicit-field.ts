import { bracketedRoot } from "./bernstein.ts";
import { type Box, boxSize } from "./box.ts";
import { addScaled, dot, lerp, normalize, perpendicular, type Point, polar } from "./point.ts";

/** A function of the plane, whose zeros are an implicit curve. */
export interface Field {
  value(at: Point): number;
  gradient(at: Point): Point;
}

/** The grid on which branches are looked for has this many cells each way. */
const CELLS = 127;

/** The zero that Newton's method reaches along the gradient, to within `accuracy`. */
export function projectOnZeros(field: Field, start: Point, accuracy: number, rounds = 8): Point | undefined {
  let point = start;
  for (let round = 0; round < rounds; round++) {
    const [value, gradient] = [field.value(point), field.gradient(point)];
    const steepness = dot(gradient, gradient);
    if (value === 0) return point;
    if (!(steepness > 0 && steepness < Infinity && Number.isFinite(value))) return undefined;
    point = addScaled(point, gradient, -value / steepness);
    if (value * value <= accuracy * accuracy * steepness) return point;
  }
  return undefined;
}

/** The unit tangent that has the negative side on its left, so that a loop round the inside runs counter-clockwise. */
export function tangentOfZeros(field: Field, at: Point): Point {
  return normalize(perpendicular(field.gradient(at)));
}

/** Whether the field passes through zero here as it does across a plain stretch of curve; not so at a pole or a jump. */
export function isOnBranch(field: Field, at: Point, reach: number): boolean {
  const gradient = field.gradient(at);
  const across = normalize(gradient);
  const [below, above] = [-reach, reach].map((side) => field.value(addScaled(at, across, side)));
  return below < 0 && above > 0 && above - below < 4 * reach * dot(gradient, across);
}

/** The changes of sign along a row of places, and the zeros beside a dip that may hide two of them. */
function zerosAlong(field: Field, places: readonly Point[], values: readonly number[], accuracy: number): Point[] {
  const zeros: Point[] = [];
  for (let i = 1; i < places.length; i++) {
    const [before, here, after] = [values[i - 1], values[i], values[i + 1]];
    if (here === 0) {
      zeros.push(places[i]);
    } else if (before * here < 0) {
      const between = (t: number): Point => lerp(places[i - 1], places[i], t);
      zeros.push(between(bracketedRoot((t) => field.value(between(t)), 0, 1)));
    } else {
      const [left, right] = [before / here, after / here];
      const dips = left >= 1 && right >= 1 && left + right > 3;
      const zero = dips || Number.isNaN(before) || (i + 1 < places.length && Number.isNaN(after));
      const found = zero && projectOnZeros(field, places[i], accuracy, 40);
      if (found) zeros.push(found);
    }
  }
  return zeros;
}

/** Points on the branches that the rows and columns of a grid meet or pass near. */
export function zerosOnGrid(field: Field, box: Box, accuracy: number): Point[] {
  const [width, height] = boxSize(box);
  const steps = Array.from({ length: CELLS + 1 }, (_, i) => i);
  const place = (i: number, j: number): Point => [box[0] + (width * i) / CELLS, box[1] + (height * j) / CELLS];
  const columns = steps.map((i) => steps.map((j) => place(i, j)));
  const values = columns.map((column) => column.map((at) => field.value(at)));
  const row = <T>(table: T[][], j: number): T[] => table.map((column) => column[j]);
  return [
    ...steps.flatMap((j) => zerosAlong(field, row(columns, j), row(values, j), accuracy)),
    ...steps.flatMap((i) => zerosAlong(field, columns[i], values[i], accuracy)),
  ];
}

/** Points on the branches that leave a place, however short they are. */
export function zerosAround(field: Field, center: Point, radius: number, accuracy: number): Point[] {
  const places = Array.from({ length: 25 }, (_, i) => polar(center, radius, 0.1 + (i * Math.PI) / 12));
  const values = places.map((at) => field.value(at));
  return zerosAlong(field, places, values, accuracy);
}
