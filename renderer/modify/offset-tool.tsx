import { InputError } from "#core/errors.ts";
import { tangentOnContour } from "#core/geometry/contour.ts";
import { nearestOnContour } from "#core/geometry/nearest.ts";
import { cross, type Point, subtract } from "#core/geometry/point.ts";
import { Boundary } from "#core/operations/boundary.ts";
import { profilesOf } from "#core/operations/profiles.ts";
import { createMemo, createSignal } from "solid-js";
import { Button } from "../controls/button.tsx";
import { Choice } from "../controls/choice.tsx";
import { NumberField } from "../controls/number-field.tsx";
import { committed } from "../state/document.ts";
import { activeLayer, drawableLayer } from "../state/layers.ts";
import { parseValue } from "../state/numbers.ts";
import { pickAt } from "../state/scene.ts";
import { hasSelection, selection } from "../state/selection.ts";
import type { Tool } from "../tools/tool.ts";
import { hoveredProfile, toggleProfile } from "./picking.ts";
import { BOLD, contoursOfAll } from "./preview.ts";
import { createProposal } from "./proposal.ts";
import { jobOnSelection, tried } from "./run-job.ts";

/** How closely the offset of a free-form curve is fitted, in mm. */
const TOLERANCE = 0.001;

/** `out` is also the right of an open curve, and `in` its left. */
type Side = "out" | "in" | "both";

const [distance, setDistance] = createSignal(2);
const [side, setSide] = createSignal<Side>("out");
const [corners, setCorners] = createSignal<"round" | "sharp">("round");

/** Tells the side that a point is on: of the closed profiles if there are any, else of the first open one. */
function sidesOfSelection(): { closed: boolean; at(point: Point): Side } | undefined {
  const contours = profilesOf(committed(), committed().shapes.pick(selection())).map(({ contour }) => contour);
  const loops = contours.filter(({ closed }) => closed);
  if (loops.length > 0) {
    const boundary = new Boundary(loops);
    return { closed: true, at: (point) => (boundary.windingAt(point) % 2 === 0 ? "out" : "in") };
  }
  const at = (point: Point): Side => {
    const foot = nearestOnContour(contours[0], point);
    return cross(tangentOnContour(contours[0], foot.t), subtract(point, foot.point)) > 0 ? "in" : "out";
  };
  return contours.length > 0 ? { closed: false, at } : undefined;
}

export function createOffsetTool(): Tool {
  const sides = createMemo(() => tried(sidesOfSelection).value);
  const hovered = hoveredProfile();
  const job = createMemo(() => {
    const signed = side() === "in" ? -distance() : distance();
    const request = {
      distance: signed,
      bothSides: side() === "both",
      corners: corners(),
      tolerance: TOLERANCE,
      layer: activeLayer().id,
    };
    return hasSelection() ? jobOnSelection("offset", request) : undefined;
  });
  const proposal = createProposal("Offset", job);
  const apply = (): void => {
    drawableLayer();
    proposal.apply();
  };
  const follow = (point: Point): void => void (side() !== "both" && setSide(sides()?.at(point) ?? side()));
  return {
    Options: () => (
      <>
        <NumberField label="Distance" positive value={distance()} onCommit={setDistance} />
        <Choice
          label="Side"
          value={side()}
          options={
            sides()?.closed === false
              ? { in: "Left", out: "Right", both: "Both" }
              : { out: "Outside", in: "Inside", both: "Both" }
          }
          onChange={setSide}
        />
        <Choice label="Corners" value={corners()} options={{ round: "Round", sharp: "Sharp" }} onChange={setCorners} />
        <Button primary disabled={proposal.isRefused()} onClick={apply}>
          Apply
        </Button>
      </>
    ),
    prompt: () =>
      hasSelection()
        ? "Click the side to offset to, or press Enter. Type the distance. Shift-click adds a hole or a curve."
        : "Click a profile or a curve to offset.",
    move: ({ raw }) => follow(raw),
    down({ raw, shift }) {
      const hit = pickAt(raw);
      if (hit && (shift || !hasSelection())) return toggleProfile(hit.shape);
      follow(raw);
      if (!shift) apply();
    },
    typed(text) {
      const value = parseValue(text, "length");
      if (value <= 0) throw new InputError("the distance must be greater than zero; the pointer picks the side");
      setDistance(value);
      return true;
    },
    finish: apply,
    doubleClick() {},
    paint(painter) {
      if (!hasSelection()) painter.contours(contoursOfAll(hovered()), BOLD);
      painter.contours(contoursOfAll(proposal.patch()?.added ?? []), { color: painter.theme.snap });
    },
  };
}
