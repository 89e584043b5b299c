import { createEffect, createSignal } from "solid-js";
import { attempt } from "../state/notices.ts";
import { leaveTool } from "../state/tool.ts";
import type { Job, Patch } from "./jobs.ts";
import { showRefusals, valueOf } from "./preview.ts";
import { followJob, keepPatch } from "./run-job.ts";

export interface Proposal {
  /** What would be kept now, if it is ready and possible. */
  patch(): Patch | undefined;
  isRefused(): boolean;
  /** Keeps it, as soon as it is ready, and leaves the tool. */
  apply(): void;
}

/** For a tool that previews one operation on the selection until the user applies it. */
export function createProposal(label: string, job: () => Job<"offset"> | Job<"combine"> | undefined): Proposal {
  const result = followJob(label, job as () => Job<"offset"> | undefined);
  const [wanted, setWanted] = createSignal(false);
  showRefusals(result);
  createEffect(() => {
    const ready = wanted() && result();
    if (!ready) return;
    setWanted(false);
    // Outside the effect, since it ends the tool that owns the effect.
    queueMicrotask(() =>
      attempt(() => {
        const patch = valueOf(ready);
        leaveTool();
        keepPatch(label, patch);
      }),
    );
  });
  return {
    patch: () => result()?.value,
    isRefused: () => !job() || result()?.error !== undefined,
    apply: () => setWanted(job() !== undefined),
  };
}
