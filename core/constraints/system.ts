import { InputError } from "../errors.ts";
import { boxSize } from "../geometry/box.ts";
import { boundsOf, roughBounds } from "../geometry/bounds.ts";
import { norm, type Point } from "../geometry/point.ts";
import type { Contour } from "../geometry/types.ts";
import { describeShape } from "../shapes/shape.ts";
import { type Equation, offsetIn, type Span, type Spot, turnIn, type Values, vectorIn } from "./equations.ts";
import {
  canonical,
  contoursAt,
  curveOf,
  endsOf,
  keyOf,
  positionOf,
  type Reference,
  roundAt,
  shapeOf,
  type Sketch,
} from "./references.ts";
import { type Round, ShapeModel } from "./shape-model.ts";
import { alone, pointSlot, pointsNear, type Slot } from "./slots.ts";

/** A helper is no part of a shape, so it should not count when the least movement is sought. */
const HELPER_MOBILITY = 100;

/** A free-form curve as a function of the variables. */
export interface FreeCurve {
  readonly variables: readonly number[];
  /** That of one of its pieces, roughly, in mm. */
  readonly size: number;
  contours(values: Values): readonly Contour[];
}

/** The variables and equations of one group, made as its constraints ask for them. */
export class System {
  readonly values: number[] = [];
  /** How readily each variable moves. A constant has 0. */
  readonly mobility: number[] = [];
  readonly equations: Equation[] = [];
  readonly models = new Map<string, ShapeModel>();
  /** Vectors that must not shrink through zero, which is how an arc or a side flips. */
  readonly guarded: Span[] = [];
  /** What equations cannot say, such as that a point lies between a curve's ends. */
  readonly conditions: ((values: Values) => boolean)[] = [];
  readonly zero = this.constant(0);
  readonly origin: Spot = [this.zero, this.zero];
  /** The constraint whose equations are being added. */
  owner: string | undefined;
  /** The geometry that the variables start from. */
  readonly start: Sketch;
  /** The geometry that the user asks for. */
  readonly wanted: Sketch;
  readonly #helpers = new Map<string, Spot>();

  constructor(start: Sketch, wanted: Sketch) {
    this.start = start;
    this.wanted = wanted;
  }

  #variable(value: number, mobility: number): number {
    this.mobility.push(mobility);
    return this.values.push(value) - 1;
  }

  constant(value: number): number {
    return this.#variable(value, 0);
  }

  helper(value: number): number {
    return this.#variable(value, HELPER_MOBILITY);
  }

  helperSpot([x, y]: Point): Spot {
    return [this.helper(x), this.helper(y)];
  }

  add(equation: Equation): void {
    this.equations.push({ ...equation, owner: this.owner });
  }

  /** Runs `work` for another owner: undefined for equations that belong to a shape. */
  #onBehalfOf(owner: string | undefined, work: () => void): void {
    const usual = this.owner;
    this.owner = owner;
    work();
    this.owner = usual;
  }

  equal(a: number, b: number): void {
    this.add({ type: "equal", a, b });
  }

  distance(span: Span, length: number): void {
    this.guarded.push(span);
    this.add({ type: "distance", span, length });
  }

  /** The spot stays on the side of the line that it is on. */
  offset(spot: Spot, line: Span, by: number): void {
    this.guarded.push(line);
    this.add({ type: "offset", spot, line, by, side: offsetIn(this.values, spot, line) < 0 ? -1 : 1 });
  }

  angle(from: Span, to: Span, radians: number): void {
    const arm = Math.min(...[from, to].map((span) => norm(vectorIn(this.values, span))));
    if (arm === 0) throw new InputError("a line of no length has no direction");
    this.guarded.push(from, to);
    this.add({ type: "angle", from, to, angle: this.constant(radians), arm });
  }

  /** Holds the angle at `radians` or half a turn on, whichever is nearer. */
  align(from: Span, to: Span, radians: number): void {
    this.angle(from, to, Math.cos(turnIn(this.values, from, to) - radians) >= 0 ? radians : radians - Math.PI);
  }

  model(id: string): ShapeModel {
    if (!this.models.has(id)) {
      const [start, base] = [this.start, this.wanted].map((sketch) => shapeOf(sketch, { shape: id }));
      this.models.set(id, new ShapeModel(start, base, this.wanted));
    }
    return this.models.get(id)!;
  }

  #shapeVariable(model: ShapeModel, value: number): number {
    const variable = this.#variable(value, 1);
    model.variables.push(variable);
    model.claimed++;
    if (model.heldBy !== undefined) this.#onBehalfOf(model.heldBy, () => this.equal(this.constant(value), variable));
    return variable;
  }

  slotSpot(model: ShapeModel, slot: Slot): Spot {
    if (!model.slots.has(slot.key)) {
      if (slot.prepare && model.heldBy === undefined) {
        [model.start, model.base] = [slot.prepare(model.start), slot.prepare(model.base)];
      }
      const [x, y] = slot.get(model.start).map((value) => this.#shapeVariable(model, value));
      model.slots.set(slot.key, { slot, spot: [x, y] });
    }
    return model.slots.get(slot.key)!.spot;
  }

  spot(named: Reference): Spot {
    const reference = canonical(this.start, named);
    const model = this.model(reference.shape);
    const { kind } = model.start;
    if (reference.meets) return this.#derivedSpot(reference);
    if (kind === "ellipse") this.#ellipse(model);
    else if (reference.point === "center") return this.round(curveOf(reference)).center;
    else if (kind === "arc") return this.round(curveOf(reference)).ends[reference.point === "start" ? 0 : 1];
    return this.#recipeSpot(model, reference) ?? this.#derivedSpot(reference);
  }

  #recipeSpot(model: ShapeModel, reference: Reference): Spot | undefined {
    const slot = pointSlot(model.start, reference, this.start);
    return slot && this.slotSpot(model, slot);
  }

  #ellipse(model: ShapeModel): void {
    if (model.slots.size > 0) return;
    const names = ["center", "major", "minor"] as const;
    const [center, major, minor] = names.map((point) => this.#recipeSpot(model, { shape: model.start.id, point })!);
    model.claimed--;
    this.#onBehalfOf(undefined, () => this.angle([center, major], [center, minor], Math.PI / 2));
  }

  /** A point that follows from a shape: a corner that was cut off, or an end that is not in the recipe. */
  #derivedSpot(reference: Reference): Spot {
    const known = this.#helpers.get(keyOf(reference));
    if (known) return known;
    const place = positionOf(this.start, reference);
    const spot = this.helperSpot(place);
    this.#helpers.set(keyOf(reference), spot);
    this.#onBehalfOf(undefined, () => {
      if (reference.meets) {
        for (const line of [curveOf(reference), reference.meets]) this.offset(spot, this.line(line), this.zero);
        return;
      }
      const { variables, size } = this.curve(curveOf(reference), place);
      const model = this.model(reference.shape);
      for (const axis of [0, 1]) {
        const residual = (values: Values): number =>
          positionOf(alone(model.shapeAt(values), this.wanted), reference)[axis] - values[spot[axis]];
        this.add({ type: "curve", variables: [...variables, spot[axis]], size, residual });
      }
    });
    return spot;
  }

  line(reference: Reference): Span {
    const [from, to] = (["start", "end"] as const).map((point) => this.spot({ ...curveOf(reference), point }));
    return [from, to];
  }

  round(reference: Reference): Round {
    const model = this.model(reference.shape);
    const known = model.rounds.get(keyOf(reference));
    if (known) return known;
    const piece = roundAt(this.start, reference);
    const [x, y, radius] = [...piece.center, piece.radius].map((value) => this.#shapeVariable(model, value));
    const ends = endsOf(this.start, reference).map((end) => this.#recipeSpot(model, end)!);
    const round: Round = { reference, center: [x, y], radius, ends, side: Math.sign(piece.sweep) };
    model.rounds.set(keyOf(reference), round);
    model.claimed -= ends.length;
    this.#onBehalfOf(undefined, () => ends.forEach((end) => this.distance([round.center, end], radius)));
    this.guarded.push(ends.length > 0 ? [ends[0], ends[1]] : [this.origin, [radius, this.zero]]);
    return round;
  }

  /** `place` is where the curve matters: only the points that shape it there get variables. */
  curve(reference: Reference, place: Point): FreeCurve {
    const model = this.model(reference.shape);
    for (const point of pointsNear(model.start, reference, place)) this.spot(point);
    const contours = contoursAt(this.start, reference);
    const size = norm(boxSize(boundsOf(contours, roughBounds))) / Math.min(contours[0].pieces.length, 100);
    if (size === 0) throw new InputError(`${describeShape(model.start)} has no length`);
    return {
      variables: [...model.variables],
      size,
      contours: (values) => contoursAt(alone(model.shapeAt(values), this.wanted), reference),
    };
  }
}
