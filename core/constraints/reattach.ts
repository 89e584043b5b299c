import type { Drawing } from "../drawing/drawing.ts";
import type { ShapeChange } from "../drawing/shape-list.ts";
import { orNothing } from "../errors.ts";
import { pointAt } from "../geometry/piece.ts";
import { add, distance, dot, scale, subtract } from "../geometry/point.ts";
import { thoseThatHold } from "./carry.ts";
import { labelAnchor } from "./dimension-figure.ts";
import { armsOf } from "./dimensions.ts";
import { removeConstraints, solved } from "./edits.ts";
import { groupsAround, shapesNamedBy } from "./groups.ts";
import { Heirs } from "./heirs.ts";
import { addWhereUseful, distanceToCurve, inferContacts, inferTangents, SAME_PLACE } from "./infer.ts";
import {
  curvesOfShape,
  endsOf,
  isPointReference,
  keyOf,
  pointsOfShape,
  positionOf,
  type Reference,
  roundAt,
  sortOf,
} from "./references.ts";
import { type Constraint, fitsType, fixesWholeShape, type NewConstraint } from "./schema.ts";
import { tidy } from "./shape-model.ts";

/** Past this many pieces an operation has made a heap, not a sketch to be joined up. */
const MOST_JOINED = 100;

/** The same constraint on what has become of its points and curves, or undefined if one is gone. */
function inherit(old: Constraint, heirs: Heirs, before: Drawing, after: Drawing): Constraint | undefined {
  if (fixesWholeShape(old)) return after.shapes.has(old.of[0].shape) ? old : undefined;
  const found = old.of.map((reference, i): Reference | undefined => {
    if (isPointReference(reference)) return heirs.ofPoint(reference);
    // Of a curve's several parts, the one nearest to the constraint's other side takes it over.
    const others = old.of
      .filter((_, k) => k !== i)
      .flatMap((each) => (isPointReference(each) ? each : endsOf(before, each)));
    const apart = (heir: Reference): number =>
      Math.min(1e12, ...others.map((point) => distanceToCurve(after, heir, positionOf(before, point))));
    return heirs.ofCurve(reference).toSorted((a, b) => apart(a) - apart(b))[0];
  });
  if (found.includes(undefined)) return undefined;
  const of = found as Reference[];
  if (of.length > 1 && keyOf(of[0]) === keyOf(of[1])) return undefined;
  let record: Constraint = { ...old, of };
  if (!fitsType(after, record)) return undefined;
  if (old.type === "angle" && of.length === 2) {
    const [was, is] = [armsOf(before, old), armsOf(after, record)];
    if (dot(was[0], is[0]) * dot(was[1], is[1]) < 0) record = { ...record, supplement: !old.supplement || undefined };
  }
  if (!old.label) return record;
  return { ...record, label: add(old.label, subtract(labelAnchor(before, old), labelAnchor(after, record))) };
}

/** The first fillet of each size gets a dimension, and the others equal it. */
function sizeOfFillet(drawing: Drawing, fillet: Reference, all: readonly Reference[]): NewConstraint {
  const arc = roundAt(drawing, fillet);
  const first = all.find((each) => Math.abs(roundAt(drawing, each).radius - arc.radius) < SAME_PLACE)!;
  if (first !== fillet) return { type: "equal", of: [fillet, first] };
  const label = scale(subtract(pointAt(arc, 0.5), arc.center), 1.5);
  return { type: "radius", of: [fillet], value: String(tidy(arc.radius)), label };
}

/** What the operation itself made true: new ends meet, a fillet is tangent, the parts of one curve stay in line. */
function impliedBy(heirs: Heirs, before: Drawing, after: Drawing, nearby: readonly string[]): NewConstraint[] {
  const curves = heirs.pool.flatMap(curvesOfShape);
  if (curves.length > MOST_JOINED) return [];
  const neighbours = [...new Set([...heirs.pool, ...after.shapes.pick(nearby)])];
  const wasEnd = (end: Reference): boolean => {
    const old = before.shapes.get(end.shape);
    const isThere = (point: Reference): boolean =>
      distance(positionOf(before, point), positionOf(after, end)) < SAME_PLACE;
    return old !== undefined && pointsOfShape(before, old).some(isThere);
  };
  const contacts = curves
    .flatMap((curve) => endsOf(after, curve))
    .filter((end) => !wasEnd(end))
    .flatMap((end) => inferContacts(after, end, neighbours))
    .map(({ record }): NewConstraint => (record.type === "midpoint" ? { ...record, type: "on" } : record));
  const ancestors = heirs.ancestors();
  const fillets = curves.filter((curve) => !ancestors.has(keyOf(curve)) && sortOf(after, curve) === "round");
  const siblings = curves.flatMap((curve): NewConstraint[] => {
    const ancestor = ancestors.get(keyOf(curve));
    const eldest = curves.find((each) => ancestors.get(keyOf(each)) === ancestor)!;
    // A point is added to a segment in order to bend it there.
    const isNextSegment = curve.shape === eldest.shape && curve.segment === eldest.segment! + 1;
    if (ancestor === undefined || eldest === curve || isNextSegment) return [];
    const sort = sortOf(after, curve);
    if (sort === "line") return endsOf(after, curve).map((end) => ({ type: "on", of: [end, eldest] }));
    return sort === "round" ? (["concentric", "equal"] as const).map((type) => ({ type, of: [curve, eldest] })) : [];
  });
  const tangents = fillets.flatMap((curve) => inferTangents(after, curve, neighbours)).map(({ record }) => record);
  const rounded = fillets.filter((curve) => tangents.filter(({ of }) => of[0] === curve).length === 2);
  return [...contacts, ...siblings, ...tangents, ...rounded.map((curve) => sizeOfFillet(after, curve, rounded))];
}

/**
 * After shapes were removed, cut, joined or given other points: moves each constraint on them to the geometry that
 * has taken their place, drops those that no longer hold, and joins up the new pieces. `cut` says that the edit was
 * an operation on the curves; otherwise, as when a point is added to a polyline, nothing new is implied.
 */
export function reattach(before: Drawing, after: Drawing, changes: readonly ShapeChange[], cut: boolean): Drawing {
  const heirs = new Heirs(before, after, changes);
  const groups = groupsAround(
    after,
    changes.flatMap((change) => change.before?.id ?? []),
  );
  if (groups.length === 0) return after;
  const old = groups.flatMap(({ constraints }) => constraints);
  const isTouched = (each: Constraint): boolean => shapesNamedBy(each).some((id) => heirs.isRebuilt(id));
  if (heirs.pool.length === 0)
    return removeConstraints(
      after,
      old.filter(isTouched).map(({ id }) => id),
    );
  const moved = old.flatMap((each) =>
    isTouched(each) ? (orNothing(() => inherit(each, heirs, before, after)) ?? []) : each,
  );
  const oldIds = new Set(old.map(({ id }) => id));
  const keeping = (kept: readonly Constraint[]): Drawing => {
    const byId = new Map(kept.map((each) => [each.id, each]));
    return {
      ...after,
      constraints: after.constraints.flatMap((each) => (oldIds.has(each.id) ? (byId.get(each.id) ?? []) : each)),
    };
  };
  const holding = thoseThatHold(moved, after);
  // A free-form curve that was reshaped is brought back to its constraints rather than freed from them.
  const wanted = moved.filter(
    (each) => holding.includes(each) || each.of.some((part) => sortOf(after, part) === "curve"),
  );
  const result =
    (wanted.length > holding.length && orNothing(() => solved(keeping(wanted), wanted))) || keeping(holding);
  const nearby = groups.flatMap(({ shapes }) => shapes);
  return cut ? addWhereUseful(result, orNothing(() => impliedBy(heirs, before, after, nearby)) ?? []) : result;
}
