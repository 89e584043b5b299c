import { InputError } from "../errors.ts";
import { bindFormula, type Values } from "../formula/evaluate.ts";
import { bindGuards } from "../formula/guards.ts";
import { constantJet, JETS, variableJet } from "../formula/jets.ts";
import { NUMBERS } from "../formula/operations.ts";
import type { Formula } from "../formula/parse.ts";
import { bezierPoint, controlPoint } from "./bezier.ts";
import type { Box } from "./box.ts";
import { reverseContour } from "./contour.ts";
import { fitCubics } from "./cubic-fit.ts";
import { continuousRuns, type FormulaCurve } from "./formula-runs.ts";
import type { Field } from "./implicit-field.ts";
import { linkArms } from "./implicit-links.ts";
import { type Arm, meetingDistance, traceZeros } from "./implicit-trace.ts";
import { derivativesAt, linePiece, pointAt } from "./piece.ts";
import { distance, type Point } from "./point.ts";
import type { BezierPiece, Contour, Piece } from "./types.ts";

/** Adds pieces to a chain. A gap within the tolerance is closed by moving their start, a wider one by a line. */
function extend(chain: Piece[], pieces: readonly BezierPiece[], tolerance: number): void {
  if (chain.length > 0) {
    const [reached, start] = [pointAt(chain[chain.length - 1], 1), controlPoint(pieces[0], 0)];
    if (distance(reached, start) > tolerance) chain.push(linePiece(reached, start));
    else pieces[0].coords.set(reached);
  }
  for (const piece of pieces) chain.push(piece);
}

function closeIfReturned(pieces: readonly Piece[], tolerance: number): Contour {
  const [start, last] = [pointAt(pieces[0], 0), pieces[pieces.length - 1]];
  const closed = pieces.length > 1 && last.type === "bezier" && distance(start, pointAt(last, 1)) <= tolerance;
  if (closed) last.coords.set(start, 6);
  return { pieces, closed };
}

/** (x, y) as formulas in `variable`, from one end of `range` to the other, as cubics within `tolerance`. */
export function fitParametric(
  formulas: readonly Formula[],
  variable: string,
  values: Values,
  [first, last]: readonly [number, number],
  tolerance: number,
): Contour[] {
  const [x, y] = formulas.map((formula) => bindFormula(formula, [variable], values, NUMBERS));
  const [dx, dy] = formulas.map((formula) => bindFormula(formula, [variable], values, JETS));
  const curve: FormulaCurve = { point: (t) => [x(t), y(t)], guards: bindGuards(formulas, variable, values) };
  const velocity = (t: number): Point => [dx(variableJet(t))[1], dy(variableJet(t))[1]];
  const joining = tolerance / 5;
  const chains: Piece[][] = [];
  for (const { nodes, continues } of continuousRuns(curve, Math.min(first, last), Math.max(first, last), joining)) {
    if (!continues) chains.push([]);
    for (let i = 1; i < nodes.length; i++) {
      const cubics = fitCubics(curve.point, nodes[i - 1], nodes[i], tolerance - joining, velocity);
      extend(chains[chains.length - 1], cubics, joining);
    }
  }
  if (chains.length === 0) throw new InputError("the formula has no real value anywhere in its range");
  const contours = chains.map((chain) => closeIfReturned(chain, joining));
  return first < last ? contours : contours.map(reverseContour).reverse();
}

/** A trace takes many short steps; far fewer cubics follow it. */
function refit(arm: Arm, tolerance: number): BezierPiece[] {
  const index = (t: number): number => Math.min(Math.floor(t), arm.length - 1);
  const cubics: BezierPiece[] = [];
  // The fitter starts from a fixed number of samples, so it gets no more steps at once than those can see.
  for (let from = 0; from < arm.length; from += 200) {
    const to = Math.min(arm.length, from + 200);
    const at = (t: number): Point => bezierPoint(arm[index(t)], t - index(t));
    const velocity = (t: number): Point => derivativesAt(arm[index(t)], t - index(t), 1)[1];
    cubics.push(...fitCubics(at, from, to, tolerance, velocity));
  }
  return cubics;
}

/** f², f³ and |f| have the zeros of f, but no slope there to follow. */
function withoutOuterPower(formula: Formula): Formula {
  const [exponent, last] = [formula.at(-2), formula.at(-1)];
  if (last?.type === "unary" && (last.name === "abs" || last.name === "sqrt")) return formula.slice(0, -1);
  const isPower = last?.type === "binary" && last.name === "^" && exponent?.type === "number" && exponent.value > 0;
  return isPower ? formula.slice(0, -2) : formula;
}

/** The branches of f(x, y) = 0 inside a box, as cubics within `tolerance`. */
export function fitImplicit(f: Formula, values: Values, box: Box, tolerance: number): Contour[] {
  const formula = withoutOuterPower(f);
  const plain = bindFormula(formula, ["x", "y"], values, NUMBERS);
  const sloped = bindFormula(formula, ["x", "y"], values, JETS);
  const field: Field = {
    value: ([x, y]) => plain(x, y),
    gradient: ([x, y]) => [sloped(variableJet(x), constantJet(y))[1], sloped(constantJet(x), variableJet(y))[1]],
  };
  const tracing = tolerance / 5;
  const arms = traceZeros(field, box, tracing).map((arm) => refit(arm, 0.7 * tolerance));
  if (arms.length === 0) throw new InputError("the formula does not pass through zero anywhere in its window");
  return linkArms(arms, meetingDistance(box, tracing));
}
