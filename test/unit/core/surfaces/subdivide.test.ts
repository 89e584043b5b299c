import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createDrawing } from "#core/drawing/drawing.ts";
import { readBatten } from "#core/formats/batten/read.ts";
import { writeBatten } from "#core/formats/batten/write.ts";
import { deBoor, uniformBSpline } from "#core/geometry/bspline.ts";
import { separation } from "#core/geometry/vector.ts";
import { fillRing } from "#core/surfaces/caps.ts";
import { addModel, addNetLine, moveControlPoint, putModel, removeNetLine } from "#core/surfaces/edits.ts";
import { limitSurface } from "#core/surfaces/limit.ts";
import { gridQuads } from "#core/surfaces/mesh.ts";
import { closureOf, highestLevel, quadCount } from "#core/surfaces/schema.ts";
import { STARTERS } from "#core/surfaces/starters.ts";
import { subdividedGrid } from "#core/surfaces/subdivide.ts";
import { vertexAt } from "#core/surfaces/vector.ts";
import { lofted, modelOf, square } from "./support.ts";

const coordinate = fc.integer({ min: -50, max: 50 });
const surfaces = fc
  .record({
    kind: fc.constant("surface"),
    net: fc.array(fc.array(fc.tuple(coordinate, coordinate, coordinate), { minLength: 7, maxLength: 7 }), {
      minLength: 6,
      maxLength: 6,
    }),
    degree: fc.tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 5 })),
    closed: fc.tuple(fc.boolean(), fc.boolean()),
    ends: fc.constantFrom("pinned", "free"),
    levels: fc.constant(0),
  })
  .map(modelOf);

function tensorDeBoor(surface, u: number, v: number) {
  const column = surface.net.map((row) => deBoor(uniformBSpline(row, surface.degree[1], closureOf(surface, 1)), v));
  return deBoor(uniformBSpline(column, surface.degree[0], closureOf(surface, 0)), u);
}

/** The parameter to which a point of the refined net belongs: the mean of its knots. */
function greville(surface, direction: 0 | 1, index: number, levels: number) {
  const [degree, spans] = [surface.degree[direction], limitSurface(surface).spans[direction]];
  const knots = Array.from({ length: degree }, (_, k) => (index + 1 + k - degree) / 2 ** levels);
  const held = closureOf(surface, direction) === "pinned" ? knots.map((t) => Math.min(spans, Math.max(0, t))) : knots;
  const mean = held.reduce((sum, t) => sum + t) / degree;
  return surface.closed[direction] ? (mean + spans) % spans : mean;
}

describe("subdivision", () => {
  it("converges to the tensor-product de Boor surface, as the square of the step", () => {
    const strays = (surface, levels: number) => {
      const { rows, columns, coords } = subdividedGrid({ ...surface, levels });
      let worst = 0;
      for (let k = 0; k < 64; k++) {
        const [i, j] = [Math.round(((k % 8) * (rows - 1)) / 7), Math.round((Math.floor(k / 8) * (columns - 1)) / 7)];
        const wanted = tensorDeBoor(surface, greville(surface, 0, i, levels), greville(surface, 1, j, levels));
        worst = Math.max(worst, separation(vertexAt(coords, i * columns + j), wanted));
      }
      return worst;
    };
    const converges = (surface) => {
      for (const levels of [3, 5]) expect(strays(surface, levels)).toBeLessThan(700 / 4 ** levels);
    };
    fc.assert(fc.property(surfaces, converges), { numRuns: 12 });
  });

  it("evaluates its limit as de Boor does", () => {
    const share = fc.double({ min: 0, max: 0.999, noNaN: true });
    fc.assert(
      fc.property(surfaces, share, share, (surface, s, t) => {
        const { spans, pointAt } = limitSurface(surface);
        const [u, v] = [s * spans[0], t * spans[1]];
        expect(separation(pointAt(u, v), tensorDeBoor(surface, u, v))).toBeLessThan(1e-11);
      }),
    );
  });

  it("counts its quads without making them", () => {
    fc.assert(
      fc.property(surfaces, fc.nat(3), (surface, levels) => {
        expect(gridQuads(subdividedGrid({ ...surface, levels })).length / 4).toBe(quadCount(surface, levels));
      }),
    );
  });

  it.each([9, 40, 1e9])("refuses level %d at once", (levels) => {
    const torus = modelOf(STARTERS.torus());
    expect(highestLevel(torus)).toBe(8);
    expect(() => subdividedGrid({ ...torus, levels })).toThrow("limit of 4,000,000 quads");
    expect(() => readBatten(writeBatten(createDrawing({ models: [{ ...torus, levels }] })))).toThrow("4,000,000 quads");
  });
});

describe("saved models", () => {
  it("come back as they were, byte for byte", () => {
    const loft = { ...lofted([square(5), square(9)], [0, 10]).surface, name: "Loft" };
    const drawing = [...Object.values(STARTERS).map((start) => start()), loft].reduce(addModel, createDrawing());
    const text = writeBatten(drawing);
    expect(readBatten(text).models).toEqual(drawing.models);
    expect(writeBatten(readBatten(text))).toBe(text);
  });

  const patch = STARTERS.patch() as any;
  it.each([
    [{ ...patch, net: patch.net.with(2, patch.net[2].slice(1)) }, "row 3 of the net has 4 points, but row 1 has 5"],
    [{ ...patch, net: patch.net.with(1, patch.net[1].with(2, [1, 2])) }, '"models[0].net[1][2]" must be [x, y, z]'],
    [{ ...patch, degree: [3, 5] }, "degree 5 needs at least 6 columns, but the net has 5"],
    [{ ...patch, degree: 3 }, '"models[0].degree" must be a list of two'],
    [{ ...patch, degree: [26, 1] }, "limit of 25"],
    [{ ...patch, levels: 1.5 }, '"models[0].levels" must be a whole number'],
    [{ ...patch, kind: "solid" }, '"models[0].kind" must be one of "surface"'],
    [{ ...STARTERS.helix(), turns: 1e6 }, "limit of 1000"],
    [{ ...STARTERS.parametric(), range: [1, 1] }, "the range must run from a smaller number"],
  ])("name their fault: %#", (model, message) => {
    expect(() => readBatten(writeBatten(createDrawing({ models: [{ id: "m", ...model }] })))).toThrow(message);
  });
});

describe("editing a net", () => {
  it("adds a line halfway, round the seam, or beyond an open end", () => {
    const tube = modelOf(STARTERS.tube());
    expect(addNetLine(tube, 0, 1).net.map((row) => row[0][2])).toEqual([0, 25, 37.5, 50, 75, 100]);
    expect(addNetLine(tube, 0, 4).net.map((row) => row[0][2])).toEqual([0, 25, 50, 75, 100, 125]);
    const [row] = addNetLine(tube, 1, 7).net;
    expect(row[8][1]).toBeCloseTo(row[7][1] / 2, 12);
  });

  it("refuses to remove a line that the degree needs", () => {
    const drawing = addModel(createDrawing(), STARTERS.patch());
    const fewer = removeNetLine(drawing.models[0] as any, 1, 0);
    expect((putModel(drawing, fewer).models[0] as any).net[0]).toHaveLength(4);
    expect(() => putModel(drawing, removeNetLine(fewer, 1, 0))).toThrow("degree 3 needs at least 4 columns");
  });

  it("moves the three points of a crease as one", () => {
    const moved: any = moveControlPoint(lofted([square(5), square(9)], [0, 10]).surface, [0, 1], [-7, -7, 1]);
    expect(moved.net.flat().filter((point) => point[2] === 1)).toHaveLength(3);
  });
});

describe("caps", () => {
  const areaOf = (points) =>
    points.reduce((sum, [x, y], i) => sum + points.at(i - 1)[0] * y - points.at(i - 1)[1] * x, 0) / 2;

  it("cover a star-shaped ring once, with repeated points and points in line", () => {
    fc.assert(
      fc.property(
        fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), fc.nat(2)), { minLength: 3, maxLength: 60 }),
        (rays) => {
          const angle = (i: number) => (2 * Math.PI * i) / rays.length;
          const tips = rays.map(([reach], i) => [reach * Math.cos(angle(i)), reach * Math.sin(angle(i)), 7]);
          const ring: any = tips.flatMap((tip, i) => {
            const halfway = tip.map((value, axis) => (value + tips.at(i - 1)![axis]) / 2);
            return [[tip], [tip, tip], [halfway, tip]][rays[i][1]];
          });
          const indices = fillRing(ring);
          expect(indices).toHaveLength(3 * (ring.length - 2));
          const areas = indices.flatMap((_, i) => (i % 3 ? [] : areaOf(indices.slice(i, i + 3).map((k) => ring[k]))));
          expect(areas.reduce((sum, area) => sum + Math.abs(area), 0)).toBeCloseTo(areaOf(ring), 8);
        },
      ),
    );
  });
});
