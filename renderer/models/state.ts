import type { Drawing } from "#core/drawing/drawing.ts";
import { addModel, controlNet, type NetPlace, putModel, removeModel } from "#core/surfaces/edits.ts";
import type { Model, SpaceCurve, Surface } from "#core/surfaces/schema.ts";
import type { PlaneSeries } from "#core/surfaces/slice.ts";
import type { Starter } from "#core/surfaces/starters.ts";
import { batch, createComputed, createMemo, createRoot, createSignal, on } from "solid-js";
import { committed, documentNumber, drawing, edit } from "../state/document.ts";
import { showPanel } from "../state/panels.ts";
import { createPreference } from "../state/preferences.ts";
import { fitBox, isFitted } from "./camera.ts";
import { boxOfModels, compiledCurve } from "./compiled.ts";

export const MODELS_PANEL = "models";
export type Shading = "shaded" | "wireframe" | "zebra";

export const [viewOpen, setViewOpen] = createSignal(false);
export const [shading, setShading] = createPreference<Shading>("models.shading", "shaded");
export const [netShown, setNetShown] = createSignal(true);
/** True while a control point is dragged, when a coarser mesh keeps up with the pointer. */
export const [dragging, setDragging] = createSignal(false);
/** The probe's place, as a share of the curve's length. */
export const [probeShare, setProbeShare] = createSignal(0.25);
/** The planes being set up to slice the active surface. */
export const [planes, setPlanes] = createSignal<PlaneSeries>();

const [chosenId, setChosenId] = createSignal<string>();
const [chosenPlace, choosePlace] = createSignal<NetPlace>();
export { choosePlace };

/** The model that the panel shows, as the screen shows it: the chosen one, or else the first. */
export const activeModel: () => Model | undefined = createRoot(() => {
  const model = createMemo(() => drawing().models.find(({ id }) => id === chosenId()) ?? drawing().models.at(0));
  const subject = createMemo(() => `${documentNumber()}/${model()?.id}`);
  createComputed(on(documentNumber, () => setChosenId(undefined)));
  createComputed(
    on(subject, () => {
      choosePlace(undefined);
      setPlanes(undefined);
    }),
  );
  return model;
});

export function activeSurface(): Surface | undefined {
  const model = activeModel();
  return model?.kind === "surface" ? model : undefined;
}

export function activeCurve(): SpaceCurve | undefined {
  const model = activeModel();
  return model?.kind === "surface" ? undefined : model;
}

/** The picked control point of the active model, if it is still there. */
export function activePlace(): NetPlace | undefined {
  const [model, place] = [activeModel(), chosenPlace()];
  return model && place && controlNet(model)[place[0]]?.[place[1]] ? place : undefined;
}

/** The model as it would be saved, without the preview's changes. */
export function keptModel<M extends Model>(shown: M): M {
  return (committed().models.find(({ id, kind }) => id === shown.id && kind === shown.kind) as M | undefined) ?? shown;
}

export function chooseModel(id: string): void {
  batch(() => {
    setChosenId(id);
    showPanel(MODELS_PANEL);
  });
}

export function fitModels(): void {
  fitBox(boxOfModels(committed()));
}

/** Follows a model that has changed size, unless the user has chosen a view. */
export function refitIfFitted(): void {
  if (isFitted()) fitModels();
}

/** Refuses a model that could not be saved, and a changed curve that could not be drawn. */
export function replacing(model: Model): (drawing: Drawing) => Drawing {
  return (before) => {
    const after = putModel(before, model);
    if (model.kind !== "surface") compiledCurve(model, before.parameters);
    return after;
  };
}

export function updateModel(label: string, model: Model): void {
  edit(label, replacing(model));
}

/** Adds a model as one undo step, and shows it. */
export function createModel(starter: Starter): void {
  edit(`Add ${starter.name}`, (before) => {
    const added = addModel(before, starter);
    return replacing(added.models.at(-1)!)(added);
  });
  chooseModel(committed().models.at(-1)!.id);
  // A net made from profiles is too dense to see the surface through.
  setNetShown(!("source" in starter));
  setViewOpen(true);
  fitModels();
}

export function deleteModel({ id }: Model): void {
  edit("Delete model", (before) => removeModel(before, id));
}
