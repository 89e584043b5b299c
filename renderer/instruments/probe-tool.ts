import { InputError } from "#core/errors.ts";
import { distance } from "#core/geometry/point.ts";
import { batch, createMemo, createSignal } from "solid-js";
import { formatLength, parseValue } from "../state/numbers.ts";
import { showPanel } from "../state/panels.ts";
import { pickAt } from "../state/scene.ts";
import { select, selection } from "../state/selection.ts";
import { leaveTool, pointer } from "../state/tool.ts";
import { toScreen } from "../state/view.ts";
import type { Grab, Pointer, Tool } from "../tools/tool.ts";
import { moveProbeToLength, moveProbeToward, probe, setProbePlace, showProbe } from "./probe.ts";
import { INSTRUMENTS_PANEL } from "./settings.ts";

/** As `moveProbeToLength`, but a distance that is off the curve is a mistake. */
export function placeProbeAtLength(length: number): void {
  const now = probe();
  if (!now) throw new InputError("click a curve first");
  if (length < 0 || length > now.whole + 1e-4)
    throw new InputError(`the curve runs from 0 to ${formatLength(now.whole)}`);
  moveProbeToLength(length);
}

export function createProbeTool(): Tool {
  showProbe(true);
  showPanel(INSTRUMENTS_PANEL);
  const [sliding, setSliding] = createSignal(false);
  const under = createMemo(() => (sliding() ? undefined : pointer() && pickAt(pointer()!.raw, () => true)));
  return {
    prompt: () =>
      probe()
        ? "Click or drag along a curve to move the probe, or type a distance from its start. Esc leaves it there."
        : "Click a curve to put the probe on it.",
    cursor: () => (sliding() ? "grabbing" : "crosshair"),
    down({ raw }) {
      const hit = pickAt(raw, () => true);
      batch(() => {
        if (hit && !selection().has(hit.shape.id)) select([hit.shape.id]);
        if (hit) setProbePlace({ shape: hit.shape.id, contourIndex: hit.contourIndex, t: hit.t });
        else moveProbeToward(raw);
        setSliding(true);
      });
    },
    move: ({ raw }) => sliding() && moveProbeToward(raw),
    up: () => setSliding(false),
    finish: leaveTool,
    typed(text) {
      placeProbeAtLength(parseValue(text, "length"));
      return true;
    },
    paint(painter) {
      if (under()) painter.marker(under()!.point, "circle", { color: painter.theme.ink, size: 8 });
    },
  };
}

/** Lets the select tool slide the probe too. */
export function grabProbe({ screen }: Pointer): Grab | undefined {
  const now = probe();
  if (!now || distance(toScreen(now.point), screen) > 9) return undefined;
  return { cursor: "grab", hint: "Drag to slide the probe along the curve.", drag: ({ raw }) => moveProbeToward(raw) };
}
