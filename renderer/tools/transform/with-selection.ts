import { InputError } from "#core/errors.ts";
import { createMemo, createSignal, untrack } from "solid-js";
import { pickAt } from "../../state/scene.ts";
import { hasSelection } from "../../state/selection.ts";
import { createGrabTool } from "../grab-tool.ts";
import { grabNothing, grabShape } from "../select-grabs.ts";
import type { Tool } from "../tool.ts";

/** A tool that works on the selection. Started with none, it first lets the user pick shapes. */
export function withSelection(verb: string, create: () => Tool): Tool {
  const [picked, setPicked] = createSignal(hasSelection());
  const picker = createGrabTool(
    ({ raw }) => {
      const hit = pickAt(raw);
      return hit ? { ...grabShape(hit), hint: undefined, drag: undefined, doubleClick: undefined } : grabNothing();
    },
    () => `Click the shapes to ${verb}, or drag a box round them; then press Enter.`,
  );
  const choosing: Tool = {
    ...picker,
    down: (at) => picker.down!({ ...at, shift: true }),
    up: (at) => picker.up!({ ...at, shift: true }),
    finish() {
      if (!hasSelection()) throw new InputError(`pick the shapes to ${verb} first`);
      setPicked(true);
    },
  };
  const ready = createMemo(() => picked() && hasSelection());
  const current = createMemo(() => (ready() ? untrack(create) : choosing));
  return new Proxy({} as Tool, { get: (_, key: keyof Tool) => current()[key] });
}
