import type { GcsSystem, ModuleStatic } from "@salusoft89/planegcs";
import { InputError } from "../errors.ts";
import type { Equation, PlainEquation, Span, Spot, Values } from "./equations.ts";
import { Partition } from "./partition.ts";

const LEVENBERG_MARQUARDT = 1;

/** With this tag the solver skips its own diagnosis, which costs more than the solve. */
const UNDIAGNOSED = -1;

/** Its matrices are dense and its memory is fixed: it takes 50 ms at 100 unknowns, and aborts at 800. */
const MOST_UNKNOWNS = 120;

let solver: ModuleStatic | undefined;
let loading: Promise<void> | undefined;

/** Fetches and starts FreeCAD's solver, once. */
export function loadSolver(): Promise<void> {
  return (loading ??= import("@salusoft89/planegcs")
    .then(({ init_planegcs_module }) => init_planegcs_module())
    .then(
      (module) => void (solver = module),
      (cause: unknown) => {
        loading = undefined;
        throw new InputError("the constraint solver could not be loaded", { cause });
      },
    ));
}

/** Variables that equations make equal stand as one. A constant stands for those that equal it. */
export function equalVariables(equations: readonly Equation[], mobility: Values): Partition<number> {
  const same = new Partition<number>();
  for (const equation of equations) {
    if (equation.type !== "equal") continue;
    if (mobility[same.find(equation.b)] === 0) same.unite(equation.b, equation.a);
    else same.unite(equation.a, equation.b);
  }
  return same;
}

function post(system: GcsSystem, equation: PlainEquation, parameter: (variable: number) => number, zero: number): void {
  const made: ReturnType<GcsSystem["make_point"]>[] = [];
  const point = ([x, y]: Spot): (typeof made)[number] =>
    made[made.push(system.make_point(parameter(x), parameter(y))) - 1];
  const line = ([[x1, y1], [x2, y2]]: Span): (typeof made)[number] =>
    made[made.push(system.make_line(parameter(x1), parameter(y1), parameter(x2), parameter(y2))) - 1];
  const rest = [UNDIAGNOSED, true, equation.type === "angle" ? equation.arm : 1] as const;
  if (equation.type === "difference") {
    system.add_constraint_difference(parameter(equation.a), parameter(equation.b), parameter(equation.by), ...rest);
  } else if (equation.type === "distance") {
    const [from, to] = equation.span.map(point);
    system.add_constraint_p2p_distance(from, to, parameter(equation.length), ...rest);
  } else if (equation.type === "angle") {
    system.add_constraint_l2l_angle_ll(line(equation.from), line(equation.to), parameter(equation.angle), ...rest);
  } else if (equation.type === "offset" && equation.by === zero) {
    system.add_constraint_point_on_line_pl(point(equation.spot), line(equation.line), ...rest);
  } else if (equation.type === "offset") {
    system.add_constraint_p2l_distance(point(equation.spot), line(equation.line), parameter(equation.by), ...rest);
  }
  for (const each of made) each.delete();
}

/**
 * FreeCAD's solution of the plain equations, from a start close to one. Its Levenberg–Marquardt steps are the
 * shortest, so free geometry moves least. Undefined if the solver is not loaded, the group is too large for it, or it
 * aborts; after an abort a fresh one is loaded. `zero` is the index of the constant 0.
 */
export function solvePlain(
  equations: readonly Equation[],
  values: Values,
  mobility: Values,
  zero: number,
): number[] | undefined {
  if (!solver) return undefined;
  const same = equalVariables(equations, mobility);
  if (mobility.filter((each, variable) => each > 0 && same.find(variable) === variable).length > MOST_UNKNOWNS) return;
  try {
    const system = new solver.GcsSystem();
    const parameters = new Map<number, number>();
    const parameter = (variable: number): number => {
      const root = same.find(variable);
      if (!parameters.has(root)) parameters.set(root, system.push_p_param(values[root], mobility[root] === 0));
      return parameters.get(root)!;
    };
    system.set_debug_mode(0);
    system.set_max_iterations(12);
    for (const equation of equations) if (equation.type !== "curve") post(system, equation, parameter, zero);
    system.solve_system(LEVENBERG_MARQUARDT);
    system.apply_solution();
    const solved = values.map((value, variable) => {
      const root = same.find(variable);
      if (mobility[variable] === 0) return value;
      return parameters.has(root) ? system.get_p_param(parameters.get(root)!) : values[root];
    });
    system.clear_data();
    system.delete();
    return solved;
  } catch {
    [solver, loading] = [undefined, undefined];
    // A failure to load shows when `loadSolver` is next awaited.
    loadSolver().catch(() => {});
    return undefined;
  }
}
