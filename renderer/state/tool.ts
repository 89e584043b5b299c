import { batch, createComputed, createRoot, createSignal, on, untrack } from "solid-js";
import type { Pointer, Tool } from "../tools/tool.ts";
import { cancelPreview, documentNumber } from "./document.ts";

export const SELECT_TOOL = "select";

interface Running {
  /** That of the command which started it. */
  readonly id: string;
  readonly tool: Tool;
  readonly dispose: () => void;
}

const [running, setRunning] = createSignal<Running>();
const [pointer, setPointer] = createSignal<Pointer>();
let createSelectTool: () => Tool = () => ({ prompt: () => "" });

/** Where the pointer last was over the canvas, snapped as the active tool wants. */
export { pointer, setPointer };

export const activeTool = (): Tool | undefined => running()?.tool;
export const activeToolId = (): string | undefined => running()?.id;

/** `create` runs in a reactive root of its own, so a tool may use effects and `onCleanup`. */
export function startTool(id: string, create: () => Tool): void {
  untrack(running)?.dispose();
  setRunning(undefined);
  cancelPreview();
  createRoot((dispose) => {
    try {
      setRunning({ id, tool: create(), dispose });
    } catch (error) {
      dispose();
      if (id !== SELECT_TOOL) leaveTool();
      throw error;
    }
  });
}

/** Goes back to selecting. */
export function leaveTool(): void {
  batch(() => startTool(SELECT_TOOL, createSelectTool));
}

export function setSelectTool(create: () => Tool): void {
  createSelectTool = create;
  leaveTool();
}

createRoot(() => createComputed(on(documentNumber, leaveTool, { defer: true })));
