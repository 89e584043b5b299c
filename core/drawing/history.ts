import type { Drawing } from "./drawing.ts";

interface Step {
  readonly label: string;
  readonly drawing: Drawing;
  readonly further: Step | undefined;
}

/** Undo with no fixed depth. Drawings share what they do not change, so a step costs only its own change. */
export interface History {
  readonly present: Drawing;
  readonly past: Step | undefined;
  readonly future: Step | undefined;
}

export function startHistory(present: Drawing): History {
  return { present, past: undefined, future: undefined };
}

export function recordStep({ present, past }: History, label: string, drawing: Drawing): History {
  return { present: drawing, past: { label, drawing: present, further: past }, future: undefined };
}

export function undoStep(history: History): History {
  const { present, past, future } = history;
  if (!past) return history;
  return {
    present: past.drawing,
    past: past.further,
    future: { label: past.label, drawing: present, further: future },
  };
}

export function redoStep(history: History): History {
  const { present, past, future } = history;
  if (!future) return history;
  return {
    present: future.drawing,
    past: { label: future.label, drawing: present, further: past },
    future: future.further,
  };
}
