import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readBatten } from "#core/formats/batten/read.ts";
import { writeDrawing } from "#core/formats/write.ts";

const whole = readBatten(readFileSync(new URL("./version-1.batten", import.meta.url), "utf8"));
const surface = { ...whole.models.find(({ kind }) => kind === "surface")!, hidden: false };
const curve = { ...whole.models.find(({ kind }) => kind !== "surface")!, hidden: false };

async function leftOut(format, models) {
  const { warnings } = await writeDrawing({ ...whole, models }, format);
  return warnings.flatMap((warning) => /^it leaves out (.*?),/.exec(warning)?.[1] ?? []);
}

test.each([
  ["dxf", ["1 surface"]],
  ["csv", ["1 surface"]],
  ["svg", ["1 surface", "1 space curve"]],
  ["obj", []],
  ["batten", []],
])("%s says which 3D objects it leaves out", async (format, expected) => {
  expect(await leftOut(format, [surface, curve])).toEqual(expected);
});

test("a hidden 3D object is not missed", async () => {
  expect(await leftOut("svg", [{ ...surface, hidden: true }])).toEqual([]);
});
