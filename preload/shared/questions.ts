import type { DocumentState, Question } from "./protocol.ts";

export type SaveAnswer = "Save" | "Don't Save" | "Cancel";

/** Asked by the window when it is closed, and by the renderer before another drawing takes this one's place. */
export function saveQuestion(name: string): Question<SaveAnswer> {
  return {
    message: `Save the changes to ${name}?`,
    detail: "They are lost if you don't save them.",
    buttons: ["Save", "Don't Save", "Cancel"],
  };
}

export function windowTitle({ name, unsaved }: DocumentState): string {
  return `${unsaved ? "• " : ""}${name} – Batten`;
}
