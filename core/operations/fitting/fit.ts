import { InputError } from "../../errors.ts";
import type { Recipe } from "../../shapes/shape.ts";
import { KnotSearch } from "./knots.ts";
import { findPrimitives, straightLine } from "./primitives.ts";
import { type Part, recipesOf } from "./recipes.ts";
import type { Survey } from "./sampling.ts";
import type { Aim, Tube } from "./tube.ts";

/** Close to the middle of the data, with the wiggles that cost little error taken out. */
const POLISHED: Aim = { fairness: 0.08, evenness: 0.5, wall: 0.995 };

export function requireTube(tube: Tube | undefined): Tube {
  if (!tube) throw new InputError("no smooth curve stays that close to these points; raise the tolerance");
  return tube;
}

/** Lines, arcs and cubic B-splines of few control points, within `tolerance` of the survey's samples. */
export function fitSurvey(survey: Survey, tolerance: number, findArcs: boolean, onStep: () => void): Recipe[] {
  const found = survey.runs.flatMap((run) =>
    findArcs ? findPrimitives(run, tolerance) : [straightLine(run, tolerance) ?? run],
  );
  const parts = found.map((part): Part => {
    if ("pieces" in part) return part;
    const tube = requireTube(new KnotSearch(part, tolerance).fewest(onStep));
    tube.relax(POLISHED, 20);
    return tube;
  });
  return recipesOf(parts, survey.contour.closed);
}
