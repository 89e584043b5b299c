import { ORIGIN } from "#core/geometry/point.ts";
import { Box } from "lucide-solid";
import { batch, createEffect, on } from "solid-js";
import { CANVAS_ID } from "../canvas/focus.ts";
import { zoomToFit } from "../commands/viewing.ts";
import type { Feature } from "../feature.ts";
import { FIRST_VIEW, lookFrom } from "../models/camera.ts";
import { modelCommands } from "../models/commands.ts";
import { keepCurvesDrawable } from "../models/compiled.ts";
import "../models/models.css";
import { ModelPane, setShare } from "../models/pane.tsx";
import { ModelsPanel } from "../models/panel/panel.tsx";
import {
  activeSurface,
  fitModels,
  MODELS_PANEL,
  refitIfFitted,
  setNetShown,
  setViewOpen,
  viewOpen,
} from "../models/state.ts";
import { addEditFilter, committed, documentNumber } from "../state/document.ts";
import { activePanel, INSPECTOR_PANEL, showPanel } from "../state/panels.ts";
import { lookAt, resetView, resizeView, view } from "../state/view.ts";

/** The sketch has just changed width, which its own observer would tell it only with the next frame. */
function refitSketch(): void {
  const { clientWidth, clientHeight } = document.getElementById(CANVAS_ID)!;
  resizeView(clientWidth, clientHeight);
  if (committed().shapes.size > 0) zoomToFit();
  else if (viewOpen()) lookAt(ORIGIN, view().scale);
  else resetView();
}

function followView(): void {
  queueMicrotask(refitSketch);
  if (!viewOpen()) return;
  showPanel(MODELS_PANEL);
  refitIfFitted();
}

/** A drawing with models opens with them in sight; one without gets the whole window. */
function followDocument(): void {
  const { models, shapes } = committed();
  batch(() => {
    setViewOpen(models.length > 0);
    setShare(shapes.size > 0 || models.length === 0 ? 55 : 70);
    setNetShown(activeSurface()?.source === undefined);
    if (models.length === 0 && activePanel() === MODELS_PANEL) showPanel(INSPECTOR_PANEL);
    if (models.length > 0) showPanel(MODELS_PANEL);
  });
  if (models.length > 0) queueMicrotask(refitSketch);
  lookFrom(FIRST_VIEW);
  fitModels();
}

function start(): void {
  addEditFilter(keepCurvesDrawable);
  createEffect(on(documentNumber, followDocument, { defer: true }));
  createEffect(on(viewOpen, followView, { defer: true }));
}

export default {
  commands: modelCommands,
  panels: [{ id: MODELS_PANEL, title: "3D", icon: Box, order: 70, View: ModelsPanel }],
  Pane: ModelPane,
  start,
} satisfies Feature;
