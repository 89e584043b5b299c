import { InputError } from "#core/errors.ts";
import type { Contour } from "#core/geometry/types.ts";
import { applyReplacements, LEAST_TOLERANCE, type Reshaping } from "#core/operations/fitting/reshape.ts";
import { combGain } from "#core/operations/instruments/profile.ts";
import { countOf } from "#core/wording.ts";
import { createEffect, createMemo, createSignal } from "solid-js";
import type { Painter } from "../../canvas/painter.ts";
import { paintComb } from "../../instruments/paint-comb.ts";
import { profileThrough } from "../../modify/picking.ts";
import { editAndSelect } from "../../state/layers.ts";
import { attempt, notify } from "../../state/notices.ts";
import { formatLength, parseValue } from "../../state/numbers.ts";
import { contoursOf, pickAt } from "../../state/scene.ts";
import { select, selection } from "../../state/selection.ts";
import { leaveTool } from "../../state/tool.ts";
import { grabNothing, type SelectGrab } from "../select-grabs.ts";
import { createGrabTool } from "../grab-tool.ts";
import type { Pointer, Tool } from "../tool.ts";
import { createReshapeSettings, ReshapeOptions, tolerances } from "./reshape-options.tsx";
import { createReshapeState, type Proposal } from "./reshape-state.ts";

const WORDS = {
  fit: { step: "Fit", busy: "Fitting", done: "Fitted" },
  fair: { step: "Fair", busy: "Fairing", done: "Faired" },
};

/** With more, the markers would hide the curve. */
const MOST_MARKERS = 400;
/** With more, a comb is a blur, and slow to paint. */
const MOST_COMBED_PIECES = 3000;

function combable(contours: readonly Contour[]): readonly Contour[] {
  return contours.reduce((sum, { pieces }) => sum + pieces.length, 0) <= MOST_COMBED_PIECES ? contours : [];
}

/** A click takes the whole curve, though an import made it of many tiny lines. */
function grabCurve({ raw }: Pointer): SelectGrab {
  const hit = pickAt(raw);
  if (!hit) return grabNothing();
  return {
    release: ({ shift }) => select([...(shift ? selection() : []), ...profileThrough(hit.shape).map(({ id }) => id)]),
    paintHover: (painter) => painter.contours(contoursOf(hit.shape), { width: 4, opacity: 0.35 }),
  };
}

function paintProposal(painter: Painter, { before, after, recipes, deviation, points }: Proposal, gain: number): void {
  const { accent, comb, warning } = painter.theme;
  paintComb(painter, combable(before), gain, { color: accent, opacity: 0.75 });
  paintComb(painter, combable(after), gain, { color: comb });
  painter.contours(after, { color: comb, width: 2 });
  for (const recipe of points.after <= MOST_MARKERS ? recipes : []) {
    if (!("points" in recipe)) continue;
    const polygon = "closed" in recipe && recipe.closed ? [...recipe.points, recipe.points[0]] : recipe.points;
    if (recipe.kind === "bspline") painter.polylines([polygon], { color: comb, opacity: 0.5, dash: [3, 3] });
    painter.markers(recipe.points, "circle", { color: comb, size: recipe.kind === "spline" ? 4 : 6 });
  }
  painter.line(deviation.from, deviation.to, { color: warning, width: 2 });
  painter.marker(deviation.to, "diamond", { color: warning, fill: warning, size: 6 });
}

/** Fit or Fair: shows what would become of the selection, until Enter makes it so. */
export function createReshapeTool(method: Reshaping["method"]): Tool {
  const words = WORDS[method];
  const settings = createReshapeSettings(method);
  const state = createReshapeState(words.busy, settings.options);
  const proposal = (): Proposal | undefined => {
    const now = state();
    return now.stage === "ready" ? now.proposal : undefined;
  };
  const gain = createMemo(() => (proposal() ? combGain(combable(proposal()!.after)) : 0));
  const [applyWhenReady, setApplyWhenReady] = createSignal(false);

  const apply = (): void => {
    const ready = proposal();
    if (state().stage === "empty") throw new InputError(`click the curve to ${method} first`);
    setApplyWhenReady(state().stage === "working");
    if (!ready) return;
    leaveTool();
    editAndSelect(words.step, (drawing) => applyReplacements(drawing, ready.replacements), { surgery: true });
    notify(
      `${words.done} with ${countOf(ready.points.after, "point")}, within ${formatLength(ready.deviation.distance, -2)}`,
    );
  };
  createEffect(() => applyWhenReady() && state().stage !== "working" && queueMicrotask(() => attempt(apply)));

  const picker = createGrabTool(grabCurve, () =>
    state().stage === "empty"
      ? `Click a curve to ${method}, or drag a box round several.`
      : "Type a tolerance to try another. Enter applies; Esc leaves the curve as it is.",
  );
  return {
    ...picker,
    doubleClick: undefined,
    finish: apply,
    typed(text) {
      const tolerance = parseValue(text, "length");
      if (tolerance < LEAST_TOLERANCE)
        throw new InputError(`the tolerance must be at least ${LEAST_TOLERANCE.toFixed(6)} mm`);
      tolerances[method][1](tolerance);
      return true;
    },
    paint(painter) {
      picker.paint!(painter);
      if (proposal()) paintProposal(painter, proposal()!, gain());
    },
    Options: () => <ReshapeOptions settings={settings} state={state()} apply={apply} />,
  };
}
