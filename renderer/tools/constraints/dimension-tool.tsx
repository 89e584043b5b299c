import { loadSolver } from "#core/constraints/planegcs.ts";
import { proposeDimension } from "#core/constraints/propose-dimension.ts";
import type { Picked } from "#core/constraints/propose.ts";
import { type DimensionType, isDimension, type NewConstraint } from "#core/constraints/schema.ts";
import type { Point } from "#core/geometry/point.ts";
import { createMemo, createSignal, onCleanup } from "solid-js";
import { Choice, Select } from "../../controls/choice.tsx";
import { committed } from "../../state/document.ts";
import { attempt } from "../../state/notices.ts";
import { select } from "../../state/selection.ts";
import { pointer } from "../../state/tool.ts";
import type { Tool } from "../tool.ts";
import { edited, enterValue, setEdited } from "./editing.ts";
import { figureOf, paintFigure } from "./marks.ts";
import { markAt } from "./overlay.ts";
import { paintPicks, pickReference, samePick } from "./picking.ts";
import { clearCulprits, setDimensionsShown } from "./state.ts";

const KINDS: Record<DimensionType | "automatic", string> = {
  automatic: "Automatic",
  distance: "Aligned",
  horizontalDistance: "Horizontal",
  verticalDistance: "Vertical",
  radius: "Radius",
  diameter: "Diameter",
  angle: "Angle",
};

/** Picks one or two things, places the label, and then asks for the value there. */
export function createDimensionTool(): Tool {
  const [picks, setPicks] = createSignal<readonly Picked[]>([]);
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
  const pickAt = (at: Point): Picked | undefined => {
    const pick = picks().length < 2 && !edited() ? pickReference(at, ["point", "line", "round"], picks()) : undefined;
    return pick && (picks().length === 0 || propose([...picks(), pick], at)) ? pick : undefined;
  };
  const hovered = createMemo(() => pointer() && pickAt(pointer()!.raw), undefined, { equals: samePick });
  const proposed = createMemo(() => pointer() && propose(picks(), pointer()!.raw));
  const drop = (kept: readonly Picked[]): boolean => {
    const had = picks().length > 0;
    setPicks(kept);
    clearCulprits();
    return had;
  };

  select([]);
  setDimensionsShown(true);
  attempt(loadSolver);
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
      const pick = pickAt(raw);
      placing = pick ? undefined : propose(picks(), raw);
      if (pick) drop([...picks(), pick]);
    },
    // The field opens on release, because the press gives the focus to the canvas.
    up() {
      const dimension = placing;
      placing = undefined;
      if (!dimension) return;
      drop([]);
      if (role() === "reference") enterValue(dimension, undefined);
      else setEdited(dimension);
    },
    doubleClick({ raw }) {
      const record = markAt(raw)?.record;
      if (record && isDimension(record) && picks().length === 0) setEdited(record);
    },
    back: () => drop(picks().slice(0, -1)),
    cancel: () => drop([]),
    paint(painter) {
      const dimension = proposed();
      paintPicks(painter, picks().length < 2 && !edited() ? pointer()?.raw : undefined, picks(), hovered());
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
