import { type Drawing, exportedShapes } from "#core/drawing/drawing.ts";
import { InputError } from "#core/errors.ts";
import { boxAround } from "#core/geometry/box.ts";
import type { Problem } from "#core/operations/checking/check.ts";
import { applyRepair } from "#core/operations/checking/repair.ts";
import { countOf } from "#core/wording.ts";
import { batch, createEffect, createSignal, on, onCleanup } from "solid-js";
import { committed, documentNumber, edit } from "../../state/document.ts";
import { explain, notify } from "../../state/notices.ts";
import { activePanel, showPanel } from "../../state/panels.ts";
import { select } from "../../state/selection.ts";
import { zoomToBox } from "../../state/view.ts";
import { runTask } from "../../tasks/run.ts";
import type { CheckAnswers, CheckRequest } from "./check.worker.ts";

export const CHECK_PANEL = "check";

/** A larger drawing is checked again only when asked, so that an edit never costs a pass over all of it. */
const MOST_SHAPES_FOLLOWED = 5000;
const SETTLE_MS = 200;

export interface Report {
  readonly drawing: Drawing;
  readonly shapeCount: number;
  readonly problems: readonly Problem[];
  /** Why the drawing could not be checked. */
  readonly fault?: string;
}

const [report, setReport] = createSignal<Report>();
const [checking, setChecking] = createSignal<{ drawing: Drawing; stop: AbortController }>();
const [shownProblem, setShownProblem] = createSignal<Problem>();
export { report, shownProblem };

export const isChecking = (): boolean => checking() !== undefined;
export const isOutdated = (): boolean => report()?.drawing !== committed();
export const followsEdits = (): boolean => committed().shapes.size <= MOST_SHAPES_FOLLOWED;

function ask<Job extends keyof CheckAnswers>(
  job: Job,
  drawing: Drawing,
  label: string,
  signal?: AbortSignal,
): Promise<CheckAnswers[Job] | undefined> {
  const lockedLayers = drawing.layers.filter(({ locked }) => locked).map(({ id }) => id);
  const request: CheckRequest = { job, shapes: exportedShapes(drawing), parameters: drawing.parameters, lockedLayers };
  const worker = new Worker(new URL("./check.worker.ts", import.meta.url), { type: "module" });
  return runTask(worker, request, { label, signal });
}

export async function runCheck(): Promise<void> {
  const [drawing, stop] = [committed(), new AbortController()];
  checking()?.stop.abort();
  setChecking({ drawing, stop });
  const found = await ask("check", drawing, "Checking", stop.signal).then(
    (problems) => problems && { problems },
    (error) => ({ problems: [], fault: explain(error) }),
  );
  if (checking()?.stop !== stop) return;
  batch(() => {
    setChecking(undefined);
    if (found) setReport({ drawing, shapeCount: exportedShapes(drawing).length, ...found });
  });
}

export function openCheck(): Promise<void> {
  const running = runCheck();
  showPanel(CHECK_PANEL);
  return running;
}

export async function repairDrawing(): Promise<void> {
  const drawing = committed();
  const repair = await ask("repair", drawing, "Closing gaps and removing duplicates");
  if (!repair) return;
  if (drawing !== committed())
    throw new InputError("the drawing changed meanwhile, so nothing was repaired; try again");
  if (repair.replacements.size === 0) {
    return notify("Nothing to repair. Locked layers, and an edge that two closed outlines share, are left as they are");
  }
  edit("Close gaps and remove duplicates", () => applyRepair(drawing, repair), { surgery: true });
  notify(`Closed ${countOf(repair.gapsClosed, "gap")} and removed ${countOf(repair.duplicatesRemoved, "duplicate")}`);
  if (activePanel() === CHECK_PANEL) await runCheck();
}

/** Zooms so that a gap or a tiny piece can be seen, and selects the shapes concerned. */
export function showProblem(problem: Problem): void {
  batch(() => {
    setShownProblem(problem);
    select(problem.shapes);
    zoomToBox(boxAround(problem.at, problem.size === undefined ? 10 : Math.max(8 * problem.size, 0.01)));
  });
}

/** While the panel is open it keeps up with the drawing. */
export function followDrawing(): void {
  const forget = (): void => {
    checking()?.stop.abort();
    setChecking(undefined);
    setReport(undefined);
  };
  createEffect(on(documentNumber, forget, { defer: true }));
  createEffect(
    on([activePanel, committed], ([panel]) => {
      if (panel !== CHECK_PANEL || !isOutdated() || !followsEdits()) return;
      const timer = setTimeout(() => isOutdated() && checking()?.drawing !== committed() && runCheck(), SETTLE_MS);
      onCleanup(() => clearTimeout(timer));
    }),
  );
}
