import type { BooleanOperation } from "#core/operations/boolean.ts";
import { profilesOf } from "#core/operations/profiles.ts";
import { createMemo, createSignal, Show } from "solid-js";
import { Button } from "../controls/button.tsx";
import { Choice } from "../controls/choice.tsx";
import { committed } from "../state/document.ts";
import { pickAt } from "../state/scene.ts";
import { selectedShapes, selection } from "../state/selection.ts";
import type { Tool } from "../tools/tool.ts";
import { hoveredProfile, toggleProfile } from "./picking.ts";
import { BOLD, contoursOfAll, paintGoing } from "./preview.ts";
import { createProposal } from "./proposal.ts";
import { jobOnSelection, tried } from "./run-job.ts";

export const OPERATION_LABELS = { union: "Union", difference: "Difference", intersection: "Intersection" };

const [cutFrom, setCutFrom] = createSignal<"largest" | "first">("largest");

export function createCombineTool(operation: BooleanOperation): Tool {
  const hovered = hoveredProfile();
  // One closed profile is a selection on its way, not a mistake to point out.
  const job = createMemo(() => {
    const base = operation === "difference" && cutFrom() === "first" ? [...selection()][0] : undefined;
    const wanted = jobOnSelection("combine", { operation, base });
    const profiles = tried(() => profilesOf(committed(), wanted.shapes)).value;
    return profiles && profiles.length < 2 && profiles.every(({ contour }) => contour.closed) ? undefined : wanted;
  });
  const proposal = createProposal(OPERATION_LABELS[operation], job);
  const result = createMemo(() => {
    const patch = proposal.patch();
    return patch && profilesOf(committed(), [...patch.kept, ...patch.added]).map(({ contour }) => contour);
  });
  return {
    Options: () => (
      <>
        <Show when={operation === "difference"}>
          <Choice
            label="Cut from"
            value={cutFrom()}
            options={{ largest: "Largest", first: "First picked" }}
            onChange={setCutFrom}
          />
        </Show>
        <Button primary disabled={proposal.isRefused()} onClick={proposal.apply}>
          Apply
        </Button>
      </>
    ),
    prompt: () =>
      job()
        ? `${proposal.isRefused() ? "" : "Press Enter to keep the shaded area. "}Click a profile to add it or leave it out.`
        : "Click two closed profiles or more.",
    down({ raw }) {
      const hit = pickAt(raw);
      if (hit) toggleProfile(hit.shape);
    },
    finish: proposal.apply,
    doubleClick() {},
    paint(painter) {
      const loops = result();
      if (loops) {
        paintGoing(painter, contoursOfAll(selectedShapes()));
        painter.fill(loops);
        painter.contours(loops, BOLD);
      }
      painter.contours(contoursOfAll(hovered()), { width: 5, opacity: 0.3 });
    },
  };
}
