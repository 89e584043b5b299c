import { angleOf, distance, FULL_TURN, type Point, samePoint, wrapAngle } from "../geometry/point.ts";
import type { Scope } from "../shapes/geometry.ts";
import type { Shape } from "../shapes/shape.ts";
import { toDegrees, wrapDegrees } from "../units.ts";
import { pointIn, type Spot, turnIn, type Values, vectorIn } from "./equations.ts";
import { type Reference, simplePieceAt } from "./references.ts";
import { alone, type Slot } from "./slots.ts";

/** A circle, an arc, or an arc in a polyline or path. */
export interface Round {
  readonly reference: Reference;
  readonly center: Spot;
  readonly radius: number;
  /** A circle has none. */
  readonly ends: readonly Spot[];
  /** 1 if it runs counter-clockwise, else −1. Solving never changes it. */
  readonly side: number;
  /** A point on it by which the user is bending it. */
  grip?: Spot;
}

export interface PlacedSlot {
  readonly slot: Slot;
  readonly spot: Spot;
}

const MOST_REMEMBERED = 200;

/** Removes the rounding noise from a value that was meant to be a short decimal. */
export function tidy(value: number): number {
  const rounded = Math.round(value * 1e6) / 1e6;
  return Math.abs(rounded - value) < 5e-10 ? rounded + 0 : value;
}

function sweepOf({ center, ends, side }: Round, values: Values): number {
  return side * (wrapAngle(side * turnIn(values, [center, ends[0]], [center, ends[1]])) || FULL_TURN);
}

/** The variables of one shape. Only what a constraint names gets any, so a long polyline costs little. */
export class ShapeModel {
  /** The shape that the variables start from. */
  start: Shape;
  /** The shape that they are written into: it supplies all that has no variable. */
  base: Shape;
  readonly slots = new Map<string, PlacedSlot>();
  readonly rounds = new Map<string, Round>();
  readonly variables: number[] = [];
  /** How many of the shape's degrees of freedom its variables stand for. */
  claimed = 0;
  /** The constraint that fixes the whole shape. */
  heldBy: string | undefined;
  readonly #scope: Scope;
  readonly #written = new Map<number, { readonly own: Values; readonly shape: Shape }>();

  constructor(start: Shape, base: Shape, scope: Scope) {
    this.start = start;
    this.base = base;
    this.#scope = scope;
  }

  /** The shape with these values. Equations on one curve ask for the same ones, and so share its compiled form. */
  shapeAt(values: Values): Shape {
    if (this.heldBy !== undefined) return this.base;
    const { variables } = this;
    const hash = variables.reduce((sum, variable, i) => sum + values[variable] * Math.sqrt(i + 1.37), 0);
    const known = this.#written.get(hash);
    if (known && variables.every((variable, i) => values[variable] === known.own[i])) return known.shape;
    if (this.#written.size > MOST_REMEMBERED) this.#written.clear();
    const shape = this.#write(values);
    this.#written.set(hash, { own: variables.map((variable) => values[variable]), shape });
    return shape;
  }

  #write(values: Values): Shape {
    let shape = this.base;
    // An arc's ends follow from its angles, which are written below.
    const slots = shape.kind === "arc" ? [] : [...this.slots.values()].sort((a, b) => a.slot.rank - b.slot.rank);
    for (const { slot, spot } of slots) {
      const value = pointIn(values, spot);
      if (distance(slot.get(shape), value) > 1e-12) shape = slot.set(shape, value);
    }
    for (const round of this.rounds.values()) {
      if (!this.#has(shape, round, values)) shape = withRound(shape, round, values);
    }
    return shape;
  }

  #has(shape: Shape, round: Round, values: Values): boolean {
    const piece = simplePieceAt(alone(shape, this.#scope), round.reference);
    if (piece?.type !== "arc") return false;
    const near = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-10;
    const center = pointIn(values, round.center);
    if (shape.kind === "circle") return samePoint(center, piece.center) && values[round.radius] === piece.radius;
    const turned = angleOf(vectorIn(values, [round.center, round.ends[0]])) - piece.start;
    return (
      near(distance(center, piece.center), 0) &&
      near(values[round.radius], piece.radius) &&
      near(Math.sin(turned / 2) * piece.radius, 0) &&
      near(sweepOf(round, values) * piece.radius, piece.sweep * piece.radius)
    );
  }
}

function withRound(shape: Shape, round: Round, values: Values): Shape {
  const center: Point = pointIn(values, round.center);
  const radius = values[round.radius];
  if (shape.kind === "circle") return { ...shape, center, radius };
  const sweep = sweepOf(round, values);
  if (shape.kind === "arc") {
    const degrees = (radians: number): number => tidy(toDegrees(radians) * 100) / 100;
    const startAngle = wrapDegrees(degrees(angleOf(vectorIn(values, [round.center, round.ends[0]]))));
    return { ...shape, center, radius, startAngle, sweep: degrees(sweep) };
  }
  const [index, bulge] = [round.reference.segment!, Math.tan(sweep / 4)];
  if (shape.kind === "polyline") return { ...shape, bulges: shape.bulges!.with(index, bulge) };
  return shape.kind === "path" ? { ...shape, segments: shape.segments.with(index, { type: "arc", bulge }) } : shape;
}
