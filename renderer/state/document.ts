import { checkEdit } from "#core/drawing/check-edit.ts";
import { createDrawing, type Drawing } from "#core/drawing/drawing.ts";
import { recordStep, redoStep, startHistory, undoStep } from "#core/drawing/history.ts";
import { InputError } from "#core/errors.ts";
import { batch, createMemo, createRoot, createSignal, untrack } from "solid-js";
import { createFitter, promptly } from "./fitting.ts";
import type { EditFilter, EditIntent } from "./intent.ts";
import { explain, reportError, retireErrors } from "./notices.ts";

export type Change = (drawing: Drawing) => Drawing;

interface Preview {
  readonly drawing: Drawing;
  readonly change: Change;
  readonly intent: EditIntent;
}

const [history, setHistory] = createSignal(startHistory(createDrawing()));
const [pending, setPending] = createSignal<Preview>();
const [previewFault, setPreviewFault] = createSignal<string>();
const [documentNumber, setDocumentNumber] = createSignal(0);
const filters: EditFilter[] = [];
const previewFitter = createFitter();
/** The preview's latest frame, while it waits for a formula curve to be fitted. */
let awaited: Omit<Preview, "drawing"> | undefined;

/** Why the last frame of the preview was refused, and a number that changes when another drawing is opened. */
export { documentNumber, previewFault };

/** `committed` is what would be saved. `drawing` is what the screen shows: during a gesture, its preview. */
export const { committed, drawing } = createRoot(() => {
  const committed = createMemo(() => history().present);
  return { committed, drawing: createMemo(() => pending()?.drawing ?? committed()) };
});

export const undoLabel = (): string | undefined => history().past?.label;
export const redoLabel = (): string | undefined => history().future?.label;

export function addEditFilter(filter: EditFilter): void {
  filters.push(filter);
}

function outcomeOf(change: Change, intent: EditIntent): Drawing {
  return untrack(() => {
    const before = committed();
    const changed = promptly(before, () => {
      const result = change(before);
      checkEdit(before, result);
      return result;
    });
    if (changed === before) return before;
    const settled = filters.reduce((after, filter) => filter(before, after, intent), changed);
    checkEdit(changed, settled);
    return settled;
  });
}

export function cancelPreview(): void {
  previewFitter.stop();
  awaited = undefined;
  batch(() => {
    setPending(undefined);
    setPreviewFault(undefined);
  });
}

function editAtOnce(label: string, change: Change, intent: EditIntent = {}): void {
  let outcome: Drawing | undefined;
  try {
    outcome = outcomeOf(change, { ...intent, live: false });
    retireErrors();
  } finally {
    batch(() => {
      cancelPreview();
      setHistory((old) => (outcome && outcome !== old.present ? recordStep(old, label, outcome) : old));
    });
  }
}

/**
 * One undo step. If the change throws, or gives a shape that could not be saved and drawn, nothing changes and the
 * error goes to the caller: commands, tools and controls all catch it and show it. A change that makes a formula curve
 * slow to fit is kept later, once a worker has fitted it.
 */
export function edit(label: string, change: Change, intent: EditIntent = {}): void {
  const before = untrack(committed);
  createFitter().run(() => {
    if (untrack(committed) === before) return editAtOnce(label, change, intent);
    throw new InputError(`"${label}" was dropped, since the drawing changed while the curve was being fitted`);
  }, reportError);
}

/** Shows a change to the committed drawing without keeping it. A refused one leaves the last good frame up. */
export function preview(change: Change, intent: EditIntent = {}): void {
  const refuse = (error: unknown): void => {
    awaited = undefined;
    setPreviewFault(explain(error));
  };
  const show = (): void => {
    const outcome = outcomeOf(change, { ...intent, live: true });
    awaited = undefined;
    batch(() => {
      setPending({ drawing: outcome, change, intent });
      setPreviewFault(undefined);
    });
  };
  awaited = { change, intent };
  try {
    previewFitter.run(show, refuse);
  } catch (error) {
    refuse(error);
  }
}

/** Keeps the last good frame of the preview as one undo step. */
export function commitPreview(label: string): void {
  const last = awaited ?? untrack(pending);
  if (last) edit(label, last.change, last.intent);
  else cancelPreview();
}

function travel(step: typeof undoStep): void {
  batch(() => {
    cancelPreview();
    setHistory(step);
  });
}

export const undo = (): void => travel(undoStep);
export const redo = (): void => travel(redoStep);

/** Starts over with another drawing. The selection, the tool and the view follow. */
export function loadDrawing(opened: Drawing): void {
  retireErrors();
  batch(() => {
    travel(() => startHistory(opened));
    setDocumentNumber((number) => number + 1);
  });
}
