import { proposeDimension } from "#core/constraints/propose-dimension.ts";
import type { Picked } from "#core/constraints/propose.ts";
import { type DimensionType, isDimension, type NewConstraint } from "#core/constraints/schema.ts";
import { InputError } from "#core/errors.ts";
import type { Point } from "#core/geometry/point.ts";
import { createMemo, createSignal, onCleanup } from "solid-js";
import { Choice, Select } from "../../controls/choice.tsx";
import { committed } from "../../state/document.ts";
import { pointer } from "../../state/tool.ts";
import type { Tool } from "../tool.ts";
import { edited, enterValue, setEdited } from "./editing.ts";
import { figureOf, paintFigure } from "./marks.ts";
import { markAt } from "./overlay.ts";
import { createPicking, isOverOtherSort, pickReference } from "./picking.ts";
import { setDimensionsShown } from "./state.ts";

const KINDS: Record<DimensionType | "automatic", string> = {
  automatic: "Automatic",
  distance: "Aligned",
  horizontalDistance: "Horizontal",
  verticalDistance: "Vertical",
  radius: "Radius",
  diameter: "Diameter",
  angle: "Angle",
};

const SORTS = ["point", "line", "round"] as const;

/** Picks one or two things, places the label, and then asks for the value there. */
export function createDimensionTool(): Tool {
  const [kind, setKind] = createSignal<keyof typeof KINDS>("automatic");
  const [role, setRole] = createSignal<"driving" | "reference">("driving");
  let placing: NewConstraint | undefined;

  const propose = (all: readonly Picked[], label: Point): NewConstraint | undefined => {
    const preferred = kind();
    const references = all.map(({ reference }) => reference);
    return all.length > 0
      ? proposeDimension(committed(), references, label, preferred === "automatic" ? undefined : preferred)
      : undefined;
  };
  /** A second pick counts only if the two have a dimension between them. */
  const pickAt = (at: Point, taken: readonly Picked[]): Picked | undefined => {
    const pick = taken.length < 2 && !edited() ? pickReference(at, SORTS, taken) : undefined;
    return pick && (taken.length === 0 || propose([...taken, pick], at)) ? pick : undefined;
  };
  const { picks, hovered, keep, back, cancel, paint } = createPicking(pickAt);
  const proposed = createMemo(() => pointer() && propose(picks(), pointer()!.raw));

  setDimensionsShown(true);
  onCleanup(() => setEdited(undefined));
  return {
    prompt() {
      if (edited()) return "Type a value or a formula, then Enter. width = 120 also names it.";
      if (picks().length === 0) return "Click a line, circle, arc or point.";
      if (picks().length === 2) return "Click where the label goes.";
      return proposed()
        ? "Click where the label goes, or a second line, circle or point."
        : "Click a second point, a line or a circle.";
    },
    cursor: () => (hovered() ? "pointer" : "crosshair"),
    down({ raw }) {
      const pick = pickAt(raw, picks());
      placing = pick ? undefined : propose(picks(), raw);
      if (pick) keep([...picks(), pick]);
      else if (!placing && !edited() && isOverOtherSort(raw, SORTS))
        throw new InputError("a free-form curve is dimensioned by its points");
    },
    // The field opens on release, because the press gives the focus to the canvas.
    up() {
      const dimension = placing;
      placing = undefined;
      if (!dimension) return;
      keep([]);
      if (role() === "reference") enterValue(dimension, undefined);
      else setEdited(dimension);
    },
    doubleClick({ raw }) {
      const record = markAt(raw)?.record;
      if (record && isDimension(record) && picks().length === 0) setEdited(record);
    },
    back,
    cancel,
    paint(painter) {
      const dimension = proposed();
      paint(painter, picks().length < 2 && !edited());
      if (!dimension || hovered()) return;
      paintFigure(
        painter,
        figureOf(committed(), { ...dimension, value: role() === "driving" ? "" : undefined }),
        painter.theme.accent,
      );
    },
    Options: () => (
      <>
        <Select label="Kind" value={kind()} options={KINDS} onChange={setKind} />
        <Choice
          label="Role"
          value={role()}
          options={{ driving: "Driving", reference: "Reference" }}
          onChange={setRole}
        />
      </>
    ),
  };
}
