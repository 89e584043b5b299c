import { boxOfPoints, boxSize } from "../../geometry/box.ts";
import { angleBetween, distance, type Point, samePoint, subtract } from "../../geometry/point.ts";

export interface Airfoil {
  readonly layout: "selig" | "lednicer";
  /** From the trailing edge round the nose and back. */
  readonly points: readonly Point[];
}

export function withoutRepeats(points: readonly Point[]): Point[] {
  return points.filter((point, i) => i === 0 || !samePoint(point, points[i - 1]));
}

/** Points that only step up or down a blunt trailing edge belong to the line that closes it, not to the spline. */
function withoutBase(points: readonly Point[]): Point[] {
  const [first, last] = [points[0], points[points.length - 1]];
  const start = Math.max(0, points.findIndex(([x]) => x !== first[0]) - 1);
  return points.slice(start, points.findLastIndex(([x]) => x !== last[0]) + 2);
}

/**
 * Whether x falls from the trailing edge to the nose and rises again, round a slender shape. An ellipse can be listed
 * in that order too; where the user asks for a closed curve, only a wedge at the trailing edge tells them apart.
 */
function runsRoundNose(points: readonly Point[], needsWedge: boolean): boolean {
  if (points.length < 5) return false;
  const box = boxOfPoints(points);
  const [chord, height] = boxSize(box);
  const [first, last] = [points[0], points[points.length - 1]];
  if (!(height < 0.75 * chord) || Math.min(first[0], last[0]) < box[2] - 0.1 * chord) return false;
  if (Math.abs(first[1] - last[1]) > Math.min(0.25 * chord, 0.75 * height)) return false;
  let travel = 0;
  for (let i = 1; i < points.length; i++) travel += Math.abs(points[i][0] - points[i - 1][0]);
  if (travel > 2.2 * chord) return false;
  const wedge = Math.abs(angleBetween(subtract(points[1], first), subtract(points[points.length - 2], last)));
  return wedge < Math.PI / 2 || (!needsWedge && height < 0.3 * chord);
}

/** The same outline in Selig's order, if x rises from the nose, jumps back once, and rises again. */
function joinedSides(points: readonly Point[]): Point[] | undefined {
  const box = boxOfPoints(points);
  const chord = box[2] - box[0];
  const jump = points.findIndex(([x], i) => i > 0 && x < points[i - 1][0] - 0.8 * chord);
  if (jump < 3 || points[0][0] > box[0] + 0.1 * chord) return undefined;
  return [...points.slice(0, jump).reverse(), ...points.slice(jump)];
}

function inEitherOrder(points: readonly Point[], needsWedge: boolean): Airfoil | undefined {
  for (const [layout, loop] of [
    ["selig", points],
    ["lednicer", joinedSides(points)],
  ] as const) {
    const outline = loop && loop.length > 0 ? withoutBase(withoutRepeats(loop)) : [];
    if (runsRoundNose(outline, needsWedge)) return { layout, points: outline };
  }
  return undefined;
}

/** Whole numbers that the outline after them does not lead on from: they lie far from its start, or past its nose. */
function isCountLine(row: Point, next: Point, { layout, points }: Airfoil): boolean {
  if (!row.every((value) => Number.isInteger(value) && value >= 0)) return false;
  return layout === "lednicer" ? row[0] > next[0] : distance(row, next) > boxSize(boxOfPoints(points))[0] / 2;
}

/** The airfoil that these rows describe, known by their order alone. A count line may lead them, right or wrong. */
export function airfoilOf(points: readonly Point[], needsWedge: boolean): Airfoil | undefined {
  const rest = inEitherOrder(points.slice(1), needsWedge);
  return rest && isCountLine(points[0], points[1], rest) ? rest : inEitherOrder(points, needsWedge);
}
