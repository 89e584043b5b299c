import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeBatten } from "#core/formats/batten/write.ts";
import { run } from "../../../../main/cli/program.ts";
import { constrain, example } from "../../core/constraints/sketching.ts";
import { inspectStl } from "../../core/formats/mesh/stl-reader.ts";
import { circle, lofted } from "../../core/surfaces/support.ts";
import { scratchFolder } from "../scratch.ts";

async function convert(drawing, name: string, ...flags: string[]) {
  const [from, to] = ["in.batten", name].map((each) => join(scratchFolder(), each));
  writeFileSync(from, writeBatten(drawing));
  let said = "";
  expect(await run(["convert", from, to, ...flags], { out: () => {}, error: (text) => (said += text) })).toBe(0);
  return { data: readFileSync(to), said };
}

/** 50 mm high, with both radii held at the parameter `r`. */
function cylinder() {
  const { drawing, surface, source } = lofted([circle(20), circle(20)], [0, 50]);
  const radii = source.profiles.map(({ shapes }) => `radius ${shapes[0]} = r`);
  return constrain({ ...drawing, parameters: { r: "20" }, models: [surface] }, ...radii);
}

test("--caps makes a tube watertight, in STL and in OBJ", async () => {
  expect(inspectStl((await convert(cylinder(), "open.stl")).data).leaks).toBeGreaterThan(0);
  const solid = inspectStl((await convert(cylinder(), "capped.stl", "--caps")).data);
  expect(solid).toMatchObject({ leaks: 0, wrongNormals: 0, euler: 2 });
  expect(solid.volume / (Math.PI * 400 * 50)).toBeCloseTo(1, 3);

  const faces = String((await convert(cylinder(), "capped.obj", "--caps")).data).match(/(?<=^f ).*/gm)!;
  const edges = faces.map((face) => face.split(" ")).flatMap((ids) => ids.map((id, i) => [id, ids.at(i - 1)]));
  expect(new Set(edges.map(String))).toEqual(new Set(edges.map((edge) => String(edge.toReversed()))));
});

test("--set rebuilds a loft from its solved profiles", async () => {
  const { data, said } = await convert(cylinder(), "wide.stl", "--caps", "--set", "r=30");
  expect(inspectStl(data).volume / (Math.PI * 900 * 50)).toBeCloseTo(1, 3);
  expect(said).toBe("");
});

test("--set keeps a net that was edited, and warns", async () => {
  const drawing = cylinder();
  const taller = {
    ...drawing.models[0],
    net: drawing.models[0].net.map((row) => row.map(([x, y, z]) => [x, y, 2 * z])),
  };
  const { data, said } = await convert({ ...drawing, models: [taller] }, "tall.stl", "--caps", "--set", "r=30");
  expect(inspectStl(data).volume / (Math.PI * 400 * 100)).toBeCloseTo(1, 3);
  expect(said).toMatch(/or its profiles have been edited/);
});

test.each(["vase", "wing-ribs"])("the example %s follows its profiles", async (name) => {
  expect((await convert(example(name), "out.obj")).said).toBe("");
});
