import { InputError } from "../errors.ts";
import { controlPoints } from "../geometry/bezier.ts";
import { toBulges } from "../geometry/biarcs.ts";
import { boundsOf } from "../geometry/bounds.ts";
import type { Box } from "../geometry/box.ts";
import { contourOf, locate, pointOnContour, sliceContour } from "../geometry/contour.ts";
import { fitCubics, toCubics } from "../geometry/cubic-fit.ts";
import { inflectionsOf, leastRadius } from "../geometry/curvature.ts";
import { greatestDistance } from "../geometry/deviation.ts";
import { flattenContour } from "../geometry/flatten.ts";
import { type Frame, frameAt } from "../geometry/frame.ts";
import { intersectContours, type Intersections, selfIntersections } from "../geometry/intersections.ts";
import { contourLength, lengthAtParameter, parameterAtLength } from "../geometry/length.ts";
import { nearestOnContour } from "../geometry/nearest.ts";
import { derivativesAt } from "../geometry/piece.ts";
import type { Point } from "../geometry/point.ts";
import { checkTolerance } from "../geometry/tolerance.ts";
import type { Contour } from "../geometry/types.ts";
import { LIMITS } from "../limits.ts";
import { FORMULA_TOLERANCE, geometryOf } from "../shapes/geometry.ts";
import { parseShape } from "../shapes/shape.ts";
import { checkPoint, checkRange } from "./checks.ts";
import type { CurveDefinition, FormulaOptions } from "./definition.ts";

/**
 * One connected plane curve, which never changes. Its parameter t runs from 0 to `pieceCount`, one unit to a piece.
 * Bad input, and a tolerance that cannot be met, throw an InputError.
 */
export class Curve {
  readonly #contour: Contour;

  private constructor(contour: Contour) {
    this.#contour = contour;
  }

  /** Every branch: a formula may have poles or gaps, or describe several curves. */
  static branchesOf(definition: CurveDefinition, options: FormulaOptions = {}): Curve[] {
    const { parameters = {}, tolerance = FORMULA_TOLERANCE } = options;
    checkTolerance(tolerance);
    const shape = parseShape({ ...definition, id: "curve", layer: "curve" });
    return geometryOf(shape, { parameters }, tolerance).map((contour) => new Curve(contour));
  }

  static of(definition: CurveDefinition, options?: FormulaOptions): Curve {
    const branches = Curve.branchesOf(definition, options);
    if (branches.length !== 1) throw new InputError(`the curve has ${branches.length} branches: use Curve.branchesOf`);
    return branches[0];
  }

  /** Few cubics within `tolerance` of a continuous function. Its corners and cusps are found. */
  static fit(curve: (t: number) => Point, from: number, to: number, tolerance: number): Curve {
    if (!Number.isFinite(to - from)) throw new InputError("the range must be two finite numbers");
    return new Curve(contourOf(fitCubics(curve, from, to, tolerance)));
  }

  get closed(): boolean {
    return this.#contour.closed;
  }

  get pieceCount(): number {
    return this.#contour.pieces.length;
  }

  get length(): number {
    return contourLength(this.#contour);
  }

  /** The curve's own tight box. */
  get bounds(): Box {
    return boundsOf([this.#contour]);
  }

  #parameter(t: number): number {
    return checkRange("the parameter", t, this.pieceCount);
  }

  pointAt(t: number): Point {
    return pointOnContour(this.#contour, this.#parameter(t));
  }

  /** The point, then its derivatives in t up to `order`. A joint belongs to the piece that starts there. */
  derivativesAt(t: number, order: number): Point[] {
    const place = locate(this.#contour, this.#parameter(t));
    return derivativesAt(place.piece, place.t, checkRange("the order", order, LIMITS.degree));
  }

  frameAt(t: number): Frame {
    return frameAt(this.#contour, this.#parameter(t));
  }

  /** The arc length from the start to t. */
  lengthAt(t: number): number {
    return lengthAtParameter(this.#contour, this.#parameter(t));
  }

  /** The inverse of `lengthAt`. A length past the end by no more than rounding is the end. */
  parameterAt(length: number): number {
    const rounded = length > this.length && length <= this.length * (1 + 1e-9) ? this.length : length;
    return parameterAtLength(this.#contour, checkRange("the length", rounded, this.length));
  }

  nearest(point: Point): { t: number; point: Point; distance: number } {
    return nearestOnContour(this.#contour, checkPoint(point, 2));
  }

  /** Where the two come within `tolerance`, 1e-7 if left out. `a` is a parameter of this curve, `b` of the other. */
  intersections(other: Curve, tolerance?: number): Intersections {
    return intersectContours(this.#contour, other.#contour, tolerance);
  }

  selfIntersections(tolerance?: number): Intersections {
    return selfIntersections(this.#contour, tolerance);
  }

  /** The Hausdorff distance, within 0.1 %. `from` lies on this curve and `to` on the other. */
  greatestDistance(other: Curve): { distance: number; from: Point; to: Point } {
    return greatestDistance([this.#contour], [other.#contour]);
  }

  inflections(): number[] {
    return inflectionsOf(this.#contour);
  }

  /** The tightest bend, with radius 0 at a cusp; undefined if every piece is straight. */
  leastRadius(): { t: number; point: Point; radius: number } | undefined {
    const least = leastRadius(this.#contour);
    return least && { t: least.t, point: least.point, radius: least.radius };
  }

  /** The exact part between two parameters. On a closed curve `to < from` runs on through the seam. */
  slice(from: number, to: number): Curve {
    if (to < from && !this.closed) throw new InputError("a part of an open curve must not end before it starts");
    return new Curve(sliceContour(this.#contour, this.#parameter(from), this.#parameter(to)));
  }

  /** The corners of a polyline within `tolerance`. A closed curve repeats its first point. */
  toPolyline(tolerance: number): Point[] {
    return flattenContour(this.#contour, tolerance);
  }

  /** Tangent arcs within `tolerance`, as DXF's points and bulges. A closed curve does not repeat its first point. */
  toArcs(tolerance: number): { points: Point[]; bulges: number[] } {
    return toBulges(this.#contour, tolerance);
  }

  /** The four control points of each cubic Bézier: exact where the curve allows, else within `tolerance`. */
  toCubics(tolerance: number): Point[][] {
    checkTolerance(tolerance);
    return this.#contour.pieces.flatMap((piece) => toCubics(piece, tolerance)).map(controlPoints);
  }
}
