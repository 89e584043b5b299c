import { InputError, within } from "../errors.ts";
import { midpoint, norm } from "../geometry/point.ts";
import { toRadians } from "../units.ts";
import { type Follower, holdOnCurve, holdSmooth, holdTouching } from "./curve-rules.ts";
import { drivingValue } from "./dimensions.ts";
import { pointIn, type Span, type Spot, turnIn, vectorIn } from "./equations.ts";
import { Joints } from "./joints.ts";
import { isPointReference, positionOf, type Reference, shapeOf, type Sketch, type Sort, sortOf } from "./references.ts";
import { type Constraint, type ConstraintType, describeConstraint, fixesWholeShape, isDriving } from "./schema.ts";
import { pointsNear } from "./slots.ts";
import { System } from "./system.ts";

/** A group's equations, and for each smooth joint the curve ends that may follow it. */
export interface Problem {
  readonly system: System;
  readonly followers: readonly (readonly Follower[])[];
}

interface Context extends Problem {
  readonly followers: (readonly Follower[])[];
  readonly joints: Joints;
  /** Where fixed points stand. */
  readonly anchors: Sketch;
  readonly record: Constraint;
  readonly of: readonly Reference[];
  readonly sorts: readonly Sort[];
}

const QUARTER_TURN = Math.PI / 2;

function lengthOf(system: System, span: Span): number {
  return norm(vectorIn(system.values, span));
}

function coincide(system: System, first: Spot, second: Spot): void {
  for (const axis of [0, 1]) system.equal(first[axis], second[axis]);
}

function bisect(system: System, middle: Spot, [from, to]: Span): void {
  for (const axis of [0, 1]) {
    const by = system.helper(vectorIn(system.values, [from, to])[axis] / 2);
    system.add({ type: "difference", a: from[axis], b: middle[axis], by });
    system.add({ type: "difference", a: middle[axis], b: to[axis], by });
  }
}

function equalLengths(system: System, spans: readonly Span[]): void {
  const length = system.helper((lengthOf(system, spans[0]) + lengthOf(system, spans[1])) / 2);
  for (const span of spans) system.distance(span, length);
}

function spanOf({ system, of }: Context): Span {
  return of.length === 1 ? system.line(of[0]) : [system.spot(of[0]), system.spot(of[1])];
}

/** `axis` is the coordinate that the two ends share. A steep line is turned, since levelling would crush it. */
function level(context: Context, axis: 0 | 1): void {
  const { system, of } = context;
  const span = spanOf(context);
  const length = lengthOf(system, span);
  if (of.length === 1 && Math.abs(vectorIn(system.values, span)[axis]) > 0.2 * length) {
    system.align([system.origin, [system.constant(length), system.zero]], span, axis === 1 ? 0 : QUARTER_TURN);
  } else {
    system.equal(span[0][axis], span[1][axis]);
  }
}

function holdOn({ system, of, sorts }: Context): void {
  const spot = system.spot(of[0]);
  if (sorts[1] === "line") return system.offset(spot, system.line(of[1]), system.zero);
  if (sorts[1] === "curve") return holdOnCurve(system, spot, of[1]);
  const { center, radius } = system.round(of[1]);
  system.distance([center, spot], radius);
}

function touchRounds({ system, of }: Context): void {
  const { values } = system;
  const [small, large] = of
    .slice(0, 2)
    .map((each) => system.round(each))
    .sort((a, b) => values[a.radius] - values[b.radius]);
  const span: Span = [small.center, large.center];
  const apart = system.helper(lengthOf(system, span));
  const [whole, part] = values[apart] < values[large.radius] ? [large.radius, apart] : [apart, large.radius];
  system.distance(span, apart);
  system.add({ type: "difference", a: part, b: whole, by: small.radius });
}

/** At a joint the directions are held, since a distance to the centre has no gradient there. */
function tangent(context: Context): void {
  const { system, of, sorts, joints, record } = context;
  const curves = of.slice(0, 2);
  const joint = joints.between(of[0], of[1], of[2]);
  if (sorts.includes("curve")) {
    if (joint) return void context.followers.push(holdSmooth(system, curves, joint, record.type === "curvature"));
    if (record.type === "curvature") throw new InputError("the two curves must be joined at an end");
    return sorts[0] === "curve" ? holdTouching(system, of[0], of[1]) : holdTouching(system, of[1], of[0]);
  }
  if (joint) {
    const [first, second] = curves.map((curve, i): Span =>
      sorts[i] === "line" ? system.line(curve) : [system.round(curve).center, system.spot(joint.point)],
    );
    return system.align(first, second, sorts[0] === sorts[1] ? 0 : QUARTER_TURN);
  }
  if (!sorts.includes("round")) throw new InputError("two lines can be tangent only where they are joined");
  if (!sorts.includes("line")) return touchRounds(context);
  const { center, radius } = system.round(of[sorts.indexOf("round")]);
  system.offset(center, system.line(of[sorts.indexOf("line")]), radius);
}

function middle({ system, of, sorts }: Context): void {
  const spot = system.spot(of[0]);
  if (sorts[1] === "line") return bisect(system, spot, system.line(of[1]));
  const { center, radius, ends, side } = system.round(of[1]);
  if (ends.length === 0) throw new InputError("a circle has no midpoint");
  system.distance([center, spot], radius);
  system.angle([ends[0], ends[1]], [center, spot], -side * QUARTER_TURN);
}

function symmetric({ system, of, sorts }: Context): void {
  const pair: Span = [system.spot(of[0]), system.spot(of[1])];
  if (sorts[2] === "point") return bisect(system, system.spot(of[2]), pair);
  const axis = system.line(of[2]);
  const between = system.helperSpot(midpoint(pointIn(system.values, pair[0]), pointIn(system.values, pair[1])));
  bisect(system, between, pair);
  system.offset(between, axis, system.zero);
  if (lengthOf(system, pair) < 1e-7) coincide(system, ...pair);
  else system.align(axis, pair, QUARTER_TURN);
}

/** A whole shape is held as its variables are made. */
function fixed({ system, of: [reference], sorts, anchors }: Context): void {
  const points = isPointReference(reference) ? [reference] : [];
  if (points.length === 0 && reference.segment !== undefined) {
    if (sorts[0] === "curve") points.push(...pointsNear(shapeOf(anchors, reference), reference, [0, 0]));
    else points.push({ ...reference, point: "start" }, { ...reference, point: "end" });
    if (sorts[0] === "round") points.push({ ...reference, point: "center" });
  }
  for (const point of points) {
    const [x, y] = positionOf(anchors, point);
    coincide(system, [system.constant(x), system.constant(y)], system.spot(point));
  }
}

function valueOf({ system, record }: Context): number {
  return drivingValue(record, system.wanted);
}

function apart(context: Context, axis: 0 | 1): void {
  const { system } = context;
  const span = spanOf(context);
  const by = system.constant(vectorIn(system.values, span)[axis] < 0 ? -valueOf(context) : valueOf(context));
  system.add({ type: "difference", a: span[0][axis], b: span[1][axis], by });
}

function angle(context: Context): void {
  const { system, of, record } = context;
  const radians = toRadians(valueOf(context));
  if (of.length === 1) {
    const { center, ends, side } = system.round(of[0]);
    if (ends.length === 0) throw new InputError("a circle has no angle");
    // Half the sweep is under half a turn, so the way to it never leads through a full turn.
    return system.angle([center, ends[0]], [ends[0], ends[1]], side * (QUARTER_TURN + radians / 2));
  }
  const [first, second] = of.map((each) => system.line(each));
  const arm: Span = record.supplement ? [second[1], second[0]] : second;
  system.angle(first, arm, turnIn(system.values, first, arm) < 0 ? -radians : radians);
}

const RULES: Record<ConstraintType, (context: Context) => void> = {
  coincident: ({ system, of }) => coincide(system, system.spot(of[0]), system.spot(of[1])),
  on: holdOn,
  horizontal: (context) => level(context, 1),
  vertical: (context) => level(context, 0),
  parallel: ({ system, of }) => system.align(system.line(of[0]), system.line(of[1]), 0),
  perpendicular: ({ system, of }) => system.align(system.line(of[0]), system.line(of[1]), QUARTER_TURN),
  tangent,
  curvature: tangent,
  equal({ system, of, sorts }) {
    if (sorts[0] === "round") system.equal(system.round(of[0]).radius, system.round(of[1]).radius);
    else equalLengths(system, [system.line(of[0]), system.line(of[1])]);
  },
  concentric: ({ system, of }) => coincide(system, system.round(of[0]).center, system.round(of[1]).center),
  midpoint: middle,
  symmetric,
  fixed,
  distance(context) {
    const { system, of, sorts } = context;
    const value = system.constant(valueOf(context));
    if (sorts[1] === "point") system.distance(spanOf(context), value);
    else system.offset(system.spot(of[0]), system.line(of[1]), value);
  },
  horizontalDistance: (context) => apart(context, 0),
  verticalDistance: (context) => apart(context, 1),
  radius({ system, of, record }) {
    const value = drivingValue(record, system.wanted);
    system.equal(system.constant(record.type === "radius" ? value : value / 2), system.round(of[0]).radius);
  },
  diameter: (context) => RULES.radius(context),
  angle,
};

/**
 * The equations of these constraints. Variables start from `start`, which also decides each side and sense;
 * `wanted` gives the parameters and all that has no variable; fixed points stay as they are in `anchors`.
 */
export function poseProblem(
  constraints: readonly Constraint[],
  start: Sketch,
  wanted = start,
  anchors = start,
): Problem {
  const system = new System(start, wanted);
  const driving = constraints.filter(isDriving);
  for (const { id, of } of driving.filter(fixesWholeShape)) system.model(of[0].shape).heldBy = id;
  const shared = { system, followers: [], joints: new Joints(start, driving), anchors };
  for (const record of driving) {
    system.owner = record.id;
    within(describeConstraint(record), () => {
      const sorts = record.of.map((each) => sortOf(start, each));
      RULES[record.type]({ ...shared, record, of: record.of, sorts });
    });
  }
  system.owner = undefined;
  return shared;
}
