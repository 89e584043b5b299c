import { direction, FULL_TURN } from "../geometry/point.ts";
import type { Model, Surface, Unplaced } from "./schema.ts";
import type { Point3 } from "./vector.ts";

export type Starter = Unplaced<Model> & { readonly name: string };

function surface(name: string, net: Point3[][], closed: Surface["closed"]): Starter {
  return { kind: "surface", name, net, degree: [3, 3], closed, ends: "pinned", levels: 3 };
}

/** Control points whose closed cubic B-spline has this radius at each knot. */
function ring(count: number, radius: number): [number, number][] {
  const reach = (3 * radius) / (2 + Math.cos(FULL_TURN / count));
  return Array.from({ length: count }, (_, i) => {
    const [x, y] = direction((FULL_TURN * i) / count);
    return [reach * x, reach * y];
  });
}

/** To the micron, so that the numbers read well in the table and the file. */
function rounded(point: Point3): Point3 {
  const [x, y, z] = point.map((value) => Math.round(value * 1000) / 1000 + 0);
  return [x, y, z];
}

const STEPS = [0, 1, 2, 3, 4];

const POINTS: Point3[] = [
  [40, -30, 0],
  [30, 35, 15],
  [-35, 25, 30],
  [-20, -30, 60],
];

/** What each new model starts as. */
export const STARTERS = {
  patch: (): Starter =>
    surface(
      "Patch",
      STEPS.map((i) => STEPS.map((j): Point3 => [25 * i - 50, 25 * j - 50, 2 * i * (4 - i) * j * (4 - j)])),
      [false, false],
    ),
  tube: (): Starter =>
    surface(
      "Tube",
      STEPS.map((i) => ring(8, 25).map(([x, y]) => rounded([x, y, 25 * i]))),
      [false, true],
    ),
  torus: (): Starter =>
    surface(
      "Torus",
      ring(8, 1).map(([x, y]) => ring(6, 15).map(([out, z]) => rounded([x * (40 + out), y * (40 + out), z]))),
      [true, true],
    ),
  helix: (): Starter => ({
    kind: "helix",
    name: "Helix",
    center: [0, 0, 0],
    radius: 20,
    pitch: 12,
    turns: 5,
    hand: "right",
  }),
  parametric: (): Starter => ({
    kind: "parametric",
    name: "Formula curve",
    x: "15 * (sin(t) + 2 * sin(2 * t))",
    y: "15 * (cos(t) - 2 * cos(2 * t))",
    z: "-15 * sin(3 * t)",
    range: [0, FULL_TURN],
  }),
  spline: (points: readonly Point3[] = POINTS): Starter => ({
    kind: "spline",
    name: "Spline",
    points,
    closed: false,
    parametrization: "chord",
  }),
  bezier: (): Starter => ({ kind: "bezier", name: "Bézier", points: POINTS }),
};
