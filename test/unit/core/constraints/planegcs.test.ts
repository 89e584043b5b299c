import { expect, test, vi } from "vitest";
import { setParameters } from "#core/constraints/parameters.ts";
import { loadSolver, solvePlain } from "#core/constraints/planegcs.ts";
import { poseProblem } from "#core/constraints/rules.ts";
import { appendConstraints } from "#core/constraints/edits.ts";
import { distance } from "#core/geometry/point.ts";
import { circle, constrain, expectNear, get, line, record, sketch } from "./sketching.ts";

const solver = vi.hoisted(() => ({ loads: 0, aborts: 0 }));

vi.mock("@salusoft89/planegcs", async (original) => {
  const real: any = await original();
  const init_planegcs_module = async () => {
    solver.loads++;
    const module = await real.init_planegcs_module();
    const { solve_system } = module.GcsSystem.prototype;
    module.GcsSystem.prototype.solve_system = function (algorithm) {
      if (solver.aborts-- > 0) throw new WebAssembly.RuntimeError("Aborted(OOM)");
      return solve_system.call(this, algorithm);
    };
    return module;
  };
  return { init_planegcs_module };
});

const start = sketch({ a: line([0, 0], [30, 2]), b: line([0, 10], [30, 14]), c: circle([15, 30], 8) }, { w: "1" });

test("a drawing with no constraints does not load the solver", async () => {
  await setParameters(start, { w: "2" });
  expect(solver.loads).toBe(0);
});

test("the solver alone meets each kind of plain equation", async () => {
  await loadSolver();
  const texts = [
    "horizontal a",
    "parallel a b",
    "distance a.start a.end = 32",
    "tangent b c",
    "horizontalDistance b.start b.end = 31",
  ];
  const drawing = appendConstraints(start, texts.map(record));
  const { equations, values, mobility, zero, models } = poseProblem(drawing.constraints, drawing).system;
  const solved = solvePlain(equations, values, mobility, zero)!;
  const [a, b, c]: any = ["a", "b", "c"].map((id) => models.get(id)!.shapeAt(solved));
  expectNear(
    [a.to[1] - a.from[1], b.to[1] - b.from[1], distance(a.from, a.to), c.center[1] - b.to[1], b.to[0] - b.from[0]],
    [0, 0, 32, c.radius, 31],
  );
});

test("an abort loses nothing, and a fresh solver is loaded", async () => {
  await loadSolver();
  const loads = solver.loads;
  solver.aborts = 1;
  const { from, to } = get(constrain(start, "perpendicular b a"), "b");
  expectNear((to[0] - from[0]) * 30 + (to[1] - from[1]) * 2, 0);
  await loadSolver();
  expect([solver.aborts < 1, solver.loads]).toEqual([true, loads + 1]);
});
