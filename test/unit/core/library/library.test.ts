import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";
import { expect, test } from "vitest";
import * as library from "#core/index.ts";

const { Curve, InputError, sampleCubic } = library;
const manual = readFileSync(new URL("../../../../docs/library.md", import.meta.url), "utf8");
const examples = [...manual.matchAll(/^```js\n(.*?)^```/gms)].map(([, code]) => code);

/** A number with decimals must agree to those it shows, and any other to nine. */
function expectShown(actual: unknown, shown: string) {
  const near = (_: string, value: unknown) =>
    typeof value === "number" ? expect.closeTo(value, String(value).split(".")[1]?.length ?? 9) : value;
  expect(actual).toEqual(JSON.parse(shown, near));
}

test.each(examples.map((code, i) => [i + 1, code] as const))(
  "example %i of the manual gives what it says",
  (_, code) => {
    expect.assertions(code.split("// →").length - 1);
    const script = code
      .replace(/^import (.*) from "batten\/core";/, "const $1 = library;")
      .replace(/^(.*); \/\/ → (.*)$/gm, (_line, value, shown) => `expectShown(${value}, ${JSON.stringify(shown)});`);
    runInThisContext(`(library, expectShown) => {${script}}`)(library, expectShown);
  },
);

test("the manual names all that is exported, and there is no more", () => {
  expect(Object.keys(library).sort()).toEqual(["Curve", "InputError", "sampleCubic"]);
  const members = [Curve, Curve.prototype].flatMap((owner) => Object.getOwnPropertyNames(owner));
  expect(
    members.filter((name) => !["constructor", "prototype", "name"].includes(name) && !manual.includes(name)),
  ).toEqual([]);
});

test("bad input is an InputError, never a NaN", () => {
  const line = Curve.of({ kind: "line", from: [0, 0], to: [3, 4] });
  const mistakes = [
    () => Curve.of({ kind: "circle", center: [0, NaN], radius: 1 }),
    () => Curve.of({ kind: "blob" } as any),
    () => Curve.of({ kind: "explicit", y: "1/x", range: [-1, 1] }),
    () => Curve.fit((t) => [t, t], 0, Infinity, 1),
    () => line.pointAt(NaN),
    () => line.frameAt(1.5),
    () => line.parameterAt(6),
    () => line.nearest([1] as any),
    () => line.slice(1, 0),
    () => line.intersections(line, -1),
    ...(["toArcs", "toCubics", "toPolyline"] as const).map((name) => () => line[name](0)),
    () =>
      sampleCubic(
        [
          [0, 0],
          [1, 1],
          [2, 0],
          [3, 1, 4],
        ],
        1,
      ),
  ];
  for (const mistake of mistakes) expect(mistake, String(mistake)).toThrow(InputError);
});
