import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ShapeList } from "#core/drawing/shape-list.ts";

const circle = (id: string, radius = 1) => ({ id, layer: "l", kind: "circle", center: [0, 0], radius }) as any;
const steps = fc.array(fc.tuple(fc.nat(80), fc.option(fc.integer({ min: 1, max: 9 }))), { maxLength: 200 });

describe("ShapeList", () => {
  it("holds what a Map holds, leaves old versions alone, and tells their difference", () => {
    fc.assert(
      fc.property(steps, steps, (first, second) => {
        const apply = (list: ShapeList, model: Map<string, any>, all: typeof first) =>
          all.reduce((now, [n, radius]) => {
            if (radius === null) return (model.delete(`x${n}`), now.remove([`x${n}`]));
            return now.put([model.set(`x${n}`, circle(`x${n}`, radius)).get(`x${n}`)]);
          }, list);
        const earlierModel = new Map();
        const earlier = apply(ShapeList.of(), earlierModel, first);
        const laterModel = new Map(earlierModel);
        const later = apply(earlier, laterModel, second);
        for (const [list, model] of [
          [earlier, earlierModel],
          [later, laterModel],
        ] as const) {
          expect(new Map(list.toArray().map((shape) => [shape.id, shape]))).toEqual(model);
          expect(list.size).toBe(model.size);
        }
        const differing = [...new Set([...earlierModel.keys(), ...laterModel.keys()])].filter(
          (id) => earlierModel.get(id) !== laterModel.get(id),
        );
        expect(
          later
            .changesSince(earlier)
            .map(({ before, after }) => (before ?? after)!.id)
            .sort(),
        ).toEqual(differing.sort());
      }),
    );
  });

  it("keeps its order through edits, across the levels of its tree", () => {
    const ids = Array.from({ length: 40_000 }, (_, i) => `x${(i * 7919) % 40_000}`);
    const list = ShapeList.of(ids.map((id) => circle(id)));
    const edited = list.put([circle(ids[33_000], 5)]).remove([ids[0]]);
    expect(edited.toArray().map(({ id }) => id)).toEqual(ids.slice(1));
    expect(edited.pick([ids[9], "unknown", ids[2]]).map(({ id }) => id)).toEqual([ids[2], ids[9]]);
    expect(edited.changesSince(list)).toHaveLength(2);
  });

  it("never hands out an id that is or was in use", () => {
    const list = ShapeList.of([circle("s7"), circle("a")]).remove(["s7"]);
    expect(list.freshIds(2)).toEqual(["s8", "s9"]);
  });

  it("replaces everything when the lists are unrelated", () => {
    const [a, b] = [circle("a"), circle("a", 2)];
    expect(ShapeList.of([b]).changesSince(ShapeList.of([a]))).toEqual([{ before: a }, { after: b }]);
  });
});
