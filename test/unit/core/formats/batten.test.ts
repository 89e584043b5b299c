import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { InputError } from "#core/errors.ts";
import { readBatten } from "#core/formats/batten/read.ts";
import { writeBatten } from "#core/formats/batten/write.ts";

const LINE = { id: "a", layer: "l", kind: "line", from: [0, 0], to: [1, 2] };
const file = (shapes: unknown[], fields = {}) =>
  JSON.stringify({ format: "batten", version: 1, layers: [{ id: "l", name: "Outline" }], shapes, ...fields }, null, 1);

describe("the project file", () => {
  it("is written one shape a line, in one key order, with defaults filled in", () => {
    const shuffled = {
      points: [
        [0, 0],
        [1.5, 1e-7],
      ],
      kind: "polyline",
      name: 'A "b"',
      layer: "l",
      id: "p",
    };
    expect(writeBatten(readBatten(file([shuffled, LINE], { parameters: { w: 3, a: "w/2" }, units: "IN" })))).toBe(
      `{
  "format": "batten",
  "version": 1,
  "units": "in",
  "parameters": { "w": "3", "a": "w/2" },
  "layers": [
    { "id": "l", "name": "Outline", "color": "#000000", "visible": true, "locked": false }
  ],
  "shapes": [
    { "id": "p", "layer": "l", "kind": "polyline", "name": "A \\"b\\"", "points": [[0, 0], [1.5, 1e-7]], "closed": false },
    { "id": "a", "layer": "l", "kind": "line", "from": [0, 0], "to": [1, 2] }
  ]
}
`,
    );
  });

  it("keeps every digit and any text, and saves again to the same bytes", () => {
    const number = fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((value) => value + 0);
    fc.assert(
      fc.property(fc.tuple(number, number), fc.string({ unit: "binary" }), (to, name) => {
        const saved = writeBatten(readBatten(file([{ ...LINE, to, name }])));
        expect(JSON.parse(saved).shapes[0]).toEqual({ ...LINE, to, name });
        expect(writeBatten(readBatten(saved))).toBe(saved);
      }),
    );
  });

  it("keeps fields that it does not know", () => {
    const fields = { author: { note: "x" }, layers: [{ id: "l", name: "L", power: 80 }] };
    const saved = JSON.parse(writeBatten(readBatten(file([{ ...LINE, passes: 2 }], fields))));
    expect(saved).toMatchObject({ ...fields, shapes: [{ passes: 2 }] });
  });

  it("keeps parameters named like an object's own members", () => {
    const parameters = { constructor: "1", prototype: "2", toString: "3" };
    expect(Object.entries(JSON.parse(writeBatten(readBatten(file([], { parameters })))).parameters)).toEqual(
      Object.entries(parameters),
    );
  });

  it.each([
    ["", "empty"],
    ["<svg/>", "not a Batten drawing"],
    ['{"a": 1}', "not a Batten drawing"],
    [file([LINE], { version: 2 }), "newer Batten"],
    [file([LINE]).slice(0, -20), /cut off at line \d+/],
    ['{\n"format": "batten",\n"version": x1\n}', "damaged at line 3"],
    [file([LINE], { layers: undefined }), '"layers" is missing'],
    [file([LINE, LINE]), 'two shapes have the id "a"'],
    [file([{ ...LINE, layer: "z" }]), 'shape "a": there is no layer with the id "z"'],
    [file([{ ...LINE, kind: "toString" }]), 'shape "a": its kind "toString" is unknown'],
    [file([{ ...LINE, to: undefined }]), 'shape "a": "to" is missing'],
    [file([{ ...LINE, to: [0, 2e9] }]), "±1e9"],
    [
      file([
        {
          ...LINE,
          kind: "polyline",
          points: [
            [0, 0],
            [1, "x"],
          ],
        },
      ]),
      '"points[1]" must be [x, y]',
    ],
    [file([{ ...LINE, kind: "circle", center: [0, 0], radius: -1 }]), '"radius" must be greater than zero'],
    [file([null]), "shape 1"],
    [file([], { images: [{ id: "i", origin: [0, 0], width: 1, height: 1, data: "file:///a.png" }] }), "data: URL"],
    [`{"format": "batten", "x": ${"[".repeat(300)}${"]".repeat(300)}}`, "200 levels"],
  ])("explains fault %#", (text, cause) => {
    expect(() => readBatten(text)).toThrow(InputError);
    expect(() => readBatten(text)).toThrow(cause);
  });
});
