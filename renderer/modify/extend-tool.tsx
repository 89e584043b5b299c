import { InputError } from "#core/errors.ts";
import { endOf } from "#core/geometry/contour.ts";
import { contourLength } from "#core/geometry/length.ts";
import { type Continuation, extend, type Extended, isNearerStart } from "#core/operations/extend.ts";
import type { Spot } from "#core/operations/rework.ts";
import { createMemo, createSignal, type JSX, Show } from "solid-js";
import { Choice, Select } from "../controls/choice.tsx";
import { NumberField } from "../controls/number-field.tsx";
import { committed, edit } from "../state/document.ts";
import { formatLength, parseValue } from "../state/numbers.ts";
import { pickAt } from "../state/scene.ts";
import { select } from "../state/selection.ts";
import { paintReadout } from "../tools/point-tool.ts";
import type { Tool } from "../tools/tool.ts";
import { contoursIn, hoveredHit } from "./picking.ts";
import { BOLD, showRefusals } from "./preview.ts";
import { tried } from "./run-job.ts";

const [style, setStyle] = createSignal<Continuation>("natural");
const [limit, setLimit] = createSignal<"curve" | "length">("curve");
const [length, setLength] = createSignal(10);

function extended(spot: Spot): Extended {
  return extend(committed(), spot, { style: style(), length: limit() === "length" ? length() : undefined }, contoursIn);
}

function Options(): JSX.Element {
  return (
    <>
      <Choice
        label="As far as"
        value={limit()}
        options={{ curve: "Next curve", length: "Length" }}
        onChange={setLimit}
      />
      <Show when={limit() === "length"}>
        <NumberField label="Extend by" positive value={length()} onCommit={setLength} />
      </Show>
      <Select
        label="Go on"
        value={style()}
        options={{ natural: "Arcs round, others straight", straight: "Straight", curved: "At the end's radius" }}
        onChange={setStyle}
      />
    </>
  );
}

export function createExtendTool(): Tool {
  select([]);
  const hit = hoveredHit();
  const end = createMemo(hit, undefined, {
    equals: (a, b) => a === b || (a?.contour === b?.contour && isNearerStart(a!) === isNearerStart(b!)),
  });
  const proposal = createMemo(() => end() && tried(() => extended(end()!)));
  showRefusals(proposal);
  return {
    Options,
    prompt: () => "Click a curve near the end to lengthen. Type a length to go that far.",
    down({ raw }) {
      const spot = pickAt(raw);
      if (spot) edit("Extend", () => extended(spot).drawing, { surgery: true });
    },
    typed(text) {
      const value = parseValue(text, "length");
      if (value <= 0) throw new InputError("the length must be greater than zero");
      setLength(value);
      setLimit("length");
      return true;
    },
    paint(painter) {
      const added = proposal()?.value?.added;
      if (!added) return;
      painter.contours([added], BOLD);
      painter.marker(endOf(added), "square");
      paintReadout(painter, endOf(added), formatLength(contourLength(added), 2));
    },
  };
}
