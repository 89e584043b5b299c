import type { Deviation } from "#core/geometry/deviation.ts";
import type { Contour } from "#core/geometry/types.ts";
import { pointCount, type Replacement, type Reshaping } from "#core/operations/fitting/reshape.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import type { Recipe } from "#core/shapes/shape.ts";
import { createComputed, createSignal, onCleanup } from "solid-js";
import { committed } from "../../state/document.ts";
import { explain } from "../../state/notices.ts";
import { selectedShapes } from "../../state/selection.ts";
import { leaveTool } from "../../state/tool.ts";
import { runTask } from "../../tasks/run.ts";
import type { ReshapeRequest } from "./reshape.worker.ts";

/** What Fit or Fair would do to the selection, summed over the curves that it changes. */
export interface Proposal {
  readonly replacements: readonly Replacement[];
  readonly recipes: readonly Recipe[];
  readonly before: readonly Contour[];
  readonly after: readonly Contour[];
  readonly points: { readonly before: number; readonly after: number };
  readonly inflections: { readonly before: number; readonly after: number };
  readonly deviation: Deviation;
  readonly atPoints: boolean;
}

export type ReshapeState =
  | { readonly stage: "empty" | "working" }
  | { readonly stage: "refused"; readonly reason: string }
  | { readonly stage: "ready"; readonly proposal: Proposal };

const NOTHING_TO_GAIN = {
  fit: "Nothing to fit: no curve of fewer points is within this tolerance.",
  fair: "Nothing to fair: lines, arcs, circles and ellipses are fair already.",
};

function stateOf(replacements: readonly Replacement[], method: Reshaping["method"]): ReshapeState {
  const changed = replacements.filter(({ deviation }) => deviation);
  if (changed.length === 0) return { stage: "refused", reason: NOTHING_TO_GAIN[method] };
  const drawing = committed();
  const recipes = changed.flatMap((one) => one.recipes);
  const sources = drawing.shapes.pick(new Set(changed.flatMap((one) => one.sources)));
  const inflections = (when: "before" | "after"): number =>
    changed.reduce((sum, one) => sum + one.inflections![when], 0);
  const proposal: Proposal = {
    replacements,
    recipes,
    before: changed.flatMap((one) => one.before!),
    after: recipes.flatMap((recipe) => geometryOf(recipe, drawing)),
    points: { before: pointCount(sources, drawing), after: pointCount(recipes, drawing) },
    inflections: { before: inflections("before"), after: inflections("after") },
    deviation: changed.map((one) => one.deviation!).reduce((a, b) => (b.distance > a.distance ? b : a)),
    atPoints: changed.some((one) => one.atPoints),
  };
  return { stage: "ready", proposal };
}

/** Follows the selection and the options. Each change stops the worker that is running and starts another. */
export function createReshapeState(label: string, options: () => Reshaping): () => ReshapeState {
  const [state, setState] = createSignal<ReshapeState>({ stage: "empty" });
  createComputed(() => {
    const request: ReshapeRequest = {
      shapes: selectedShapes(),
      parameters: committed().parameters,
      options: options(),
    };
    setState({ stage: request.shapes.length > 0 ? "working" : "empty" });
    if (request.shapes.length === 0) return;
    const stop = new AbortController();
    onCleanup(() => stop.abort());
    const worker = new Worker(new URL("./reshape.worker.ts", import.meta.url), { type: "module" });
    runTask<ReshapeRequest, Replacement[]>(worker, request, { label, signal: stop.signal })
      .then((replacements) => {
        if (stop.signal.aborted) return;
        if (replacements) setState(stateOf(replacements, request.options.method));
        else leaveTool();
      })
      .catch((error) => stop.signal.aborted || setState({ stage: "refused", reason: explain(error) }));
  });
  return state;
}
