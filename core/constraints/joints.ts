import { distance } from "../geometry/point.ts";
import { Partition } from "./partition.ts";
import { canonical, endsOf, keyOf, positionOf, type Reference, type Sketch } from "./references.ts";
import type { NewConstraint } from "./schema.ts";

/** A place where constraints hold an end of one curve on another. */
export interface Joint {
  readonly point: Reference;
  /** For each of the two curves: 0 if the joint is its start, 1 if its end, undefined if it lies between. */
  readonly ends: readonly (number | undefined)[];
}

/** Which points the constraints hold together, and on which curves. */
export class Joints {
  readonly #sketch: Sketch;
  readonly #together = new Partition<string>();
  readonly #lyingOn: [point: string, curve: string][] = [];

  constructor(sketch: Sketch, constraints: readonly NewConstraint[]) {
    this.#sketch = sketch;
    for (const { type, of } of constraints) {
      if (type === "coincident") this.#together.unite(this.#key(of[0]), this.#key(of[1]));
      if (type === "on" || type === "midpoint") this.#lyingOn.push([this.#key(of[0]), keyOf(of[1])]);
    }
  }

  #key(point: Reference): string {
    return keyOf(canonical(this.#sketch, point));
  }

  coincide(first: Reference, second: Reference): boolean {
    return this.#together.together(this.#key(first), this.#key(second));
  }

  liesOn(point: Reference, curve: Reference): boolean {
    const [pointKey, curveKey] = [this.#key(point), keyOf(curve)];
    return this.#lyingOn.some(([held, on]) => on === curveKey && this.#together.together(held, pointKey));
  }

  /** Where two curves are joined. If they are twice, the joint nearer to `near`. */
  between(first: Reference, second: Reference, near?: Reference): Joint | undefined {
    const [own, others] = [first, second].map((curve) => endsOf(this.#sketch, curve));
    const joints: Joint[] = [];
    for (const [end, point] of own.entries()) {
      const other = others.findIndex((each) => this.coincide(point, each));
      if (other >= 0 || this.liesOn(point, second)) joints.push({ point, ends: [end, other < 0 ? undefined : other] });
    }
    for (const [end, point] of others.entries()) {
      if (this.liesOn(point, first)) joints.push({ point, ends: [undefined, end] });
    }
    if (!near) return joints[0];
    const apart = ({ point }: Joint): number =>
      distance(positionOf(this.#sketch, point), positionOf(this.#sketch, near));
    return joints.sort((a, b) => apart(a) - apart(b))[0];
  }
}
