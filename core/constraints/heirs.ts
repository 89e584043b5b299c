import type { Drawing } from "../drawing/drawing.ts";
import type { ShapeChange } from "../drawing/shape-list.ts";
import { pointOnContour } from "../geometry/contour.ts";
import { cross, distance, normalize, type Point, subtract } from "../geometry/point.ts";
import type { Shape } from "../shapes/shape.ts";
import { distanceToCurve, SAME_PLACE } from "./infer.ts";
import {
  contoursAt,
  crossingOf,
  curveOf,
  curvesOfShape,
  endsOf,
  keyOf,
  lineAt,
  pointsOfShape,
  positionOf,
  type Reference,
  simplePieceAt,
  sortOf,
} from "./references.ts";

/** How far a free-form curve may have been refitted and still be the same, in mm. */
const SAME_CURVE = 0.01;

/** Finds, by geometry alone, what has become of points and curves whose shapes were cut, joined or renumbered. */
export class Heirs {
  /** The shapes that the edit rebuilt or made. */
  readonly pool: readonly Shape[];
  readonly #before: Drawing;
  readonly #after: Drawing;
  readonly #rebuilt: ReadonlyMap<string, Shape>;
  readonly #curves = new Map<string, Reference[]>();
  #points: { readonly reference: Reference; readonly at: Point }[] | undefined;

  constructor(before: Drawing, after: Drawing, changes: readonly ShapeChange[]) {
    this.#before = before;
    this.#after = after;
    this.#rebuilt = new Map(changes.flatMap(({ before: old }) => (old ? [[old.id, old]] : [])));
    this.pool = changes.flatMap((change) => change.after ?? []);
  }

  isRebuilt(id: string): boolean {
    return this.#rebuilt.has(id);
  }

  /** A shape passes to its own id and to new shapes, and to other old ones only if it is gone, as in a join. */
  #mayInherit(from: string, to: string): boolean {
    return from === to || !this.#rebuilt.has(to) || !this.#after.shapes.has(from);
  }

  #overlaps(old: Reference, fresh: Reference): boolean {
    const [was, is] = [simplePieceAt(this.#before, old), simplePieceAt(this.#after, fresh)];
    if (was?.type !== is?.type) return false;
    if (was?.type === "arc" && is?.type === "arc") {
      if (distance(was.center, is.center) + Math.abs(was.radius - is.radius) > 10 * SAME_PLACE) return false;
    } else if (was?.type === "line" && is?.type === "line") {
      const along = normalize(subtract(was.to, was.from));
      if ([is.from, is.to].some((end) => Math.abs(cross(along, subtract(end, was.from))) > 10 * SAME_PLACE))
        return false;
    }
    const liesOn = (sketch: Drawing, curve: Reference, otherSketch: Drawing, other: Reference): boolean => {
      const [contour] = contoursAt(sketch, curve);
      const samples = [0.3, 0.7].map((share) => pointOnContour(contour, share * contour.pieces.length));
      return samples.every((point) => distanceToCurve(otherSketch, other, point) < SAME_CURVE);
    };
    return liesOn(this.#after, fresh, this.#before, old) || liesOn(this.#before, old, this.#after, fresh);
  }

  /** The curves that run where this one did. A free-form curve that was reshaped is still its own heir. */
  ofCurve(old: Reference): Reference[] {
    if (!this.#rebuilt.has(old.shape)) return [old];
    if (!this.#curves.has(keyOf(old))) {
      const candidates = this.pool.filter(({ id }) => this.#mayInherit(old.shape, id)).flatMap(curvesOfShape);
      const found = candidates.filter((fresh) => this.#overlaps(old, fresh));
      const isReshaped = (fresh: Reference): boolean =>
        fresh.shape === old.shape && sortOf(this.#before, old) === "curve" && sortOf(this.#after, fresh) === "curve";
      this.#curves.set(
        keyOf(old),
        found.length > 0 || old.segment !== undefined ? found : candidates.filter(isReshaped),
      );
    }
    return this.#curves.get(keyOf(old))!;
  }

  #pointsAt(place: Point): Reference[] {
    this.#points ??= this.pool
      .flatMap((shape) => pointsOfShape(this.#after, shape))
      .map((reference) => ({ reference, at: positionOf(this.#after, reference) }));
    return this.#points.filter(({ at }) => distance(at, place) < 10 * SAME_PLACE).map(({ reference }) => reference);
  }

  /** Where two lines that ended in one corner were both cut back from it, their crossing stands for the corner. */
  #cutCorner(place: Point): Reference | undefined {
    const endsThere = (curve: Reference): boolean =>
      sortOf(this.#before, curve) === "line" &&
      endsOf(this.#before, curve).some((end) => distance(positionOf(this.#before, end), place) < SAME_PLACE);
    const [first, second] = [...this.#rebuilt.values()]
      .flatMap(curvesOfShape)
      .filter(endsThere)
      .flatMap((line) => this.ofCurve(line).slice(0, 1));
    const crosses = second && crossingOf(lineAt(this.#after, first), lineAt(this.#after, second));
    return crosses && { ...first, meets: second };
  }

  ofPoint(old: Reference): Reference | undefined {
    if (old.meets) {
      const [[line], [meets]] = [this.ofCurve(curveOf(old)), this.ofCurve(old.meets)];
      return line && meets && { ...line, meets };
    }
    if (!this.#rebuilt.has(old.shape)) return old;
    const place = positionOf(this.#before, old);
    const twins = this.#pointsAt(place).filter(
      ({ shape, point }) => this.#mayInherit(old.shape, shape) && (point === "center") === (old.point === "center"),
    );
    return twins.find(({ shape }) => shape === old.shape) ?? twins[0] ?? this.#cutCorner(place);
  }

  /** For each of the pool's curves that runs where an old one did, the key of that one. */
  ancestors(): Map<string, string> {
    const old = [...this.#rebuilt.values()].flatMap(curvesOfShape);
    return new Map(old.flatMap((curve) => this.ofCurve(curve).map((heir) => [keyOf(heir), keyOf(curve)] as const)));
  }
}
