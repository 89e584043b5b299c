import { addConstraints } from "#core/constraints/edits.ts";
import { groupsAround } from "#core/constraints/groups.ts";
import { applyRelation, type Picked, proposeRelation } from "#core/constraints/propose.ts";
import { endsOf, positionOf, segmentCount, type Sort, sortOf } from "#core/constraints/references.ts";
import { type Constraint, type RelationType, TYPES } from "#core/constraints/schema.ts";
import type { Drawing } from "#core/drawing/drawing.ts";
import { InputError, orNothing } from "#core/errors.ts";
import { LIMITS } from "#core/limits.ts";
import { distance, ORIGIN, type Point } from "#core/geometry/point.ts";
import { sameHandle } from "#core/shapes/kind.ts";
import { createMemo } from "solid-js";
import { type Command, toolCommand } from "../../commands/command.ts";
import { DASHED } from "../../canvas/painter.ts";
import { committed, edit } from "../../state/document.ts";
import { contoursOf } from "../../state/scene.ts";
import { selectedHandles, selectedShapes } from "../../state/selection.ts";
import { activeToolId, SELECT_TOOL } from "../../state/tool.ts";
import { handlesOf } from "../handles.ts";
import type { Tool } from "../tool.ts";
import { createPicking, isOverOtherSort, pickablePoints, pickReference } from "./picking.ts";
import { showingCulprits } from "./state.ts";
import { ICONS } from "./symbols.ts";

interface Relation {
  /** What can be picked. */
  readonly sorts: readonly Sort[];
  /** One for each pick that it may take. */
  readonly prompts: readonly string[];
  readonly hint: string;
  readonly key?: string;
}

const CURVES: readonly Sort[] = ["line", "round", "curve"];
const ANYTHING: readonly Sort[] = ["point", ...CURVES];
const LEVELLED = {
  sorts: ["point", "line", "round"],
  prompts: ["Click a line, or the first of two points.", "Click the second point."],
} as const;
const TWO_LINES = { sorts: ["line"], prompts: ["Click the line that is to turn.", "Click the other line."] } as const;

const RELATIONS: Record<RelationType, Relation> = {
  coincident: {
    sorts: ANYTHING,
    prompts: ["Click the point that is to move.", "Click the point or curve to put it on."],
    hint: "Holds two points together.",
    key: "Shift+C",
  },
  on: {
    sorts: ANYTHING,
    prompts: ["Click the point.", "Click the line, circle, arc or curve."],
    hint: "Holds a point on a curve, along which it can slide.",
  },
  horizontal: { ...LEVELLED, hint: "Levels a line, or two points.", key: "Shift+H" },
  vertical: { ...LEVELLED, hint: "Stands a line upright, or one point over another.", key: "Shift+V" },
  parallel: { ...TWO_LINES, hint: "Keeps two lines parallel." },
  perpendicular: { ...TWO_LINES, hint: "Keeps two lines at a right angle." },
  tangent: {
    sorts: CURVES,
    prompts: [
      "Click a curve; a free-form one near the end that is to join.",
      "Click the line, arc or curve that it is to touch.",
    ],
    hint: "Lines, arcs and curves touch, or join with no kink (G1).",
    key: "Shift+T",
  },
  curvature: {
    sorts: CURVES,
    prompts: ["Click a free-form curve near its end.", "Click the line, arc or curve that it is to follow."],
    hint: "A free-form curve's end takes its neighbour's direction and curvature (G2).",
  },
  equal: {
    sorts: ["line", "round"],
    prompts: ["Click a line, circle or arc.", "Click the one that it is to equal."],
    hint: "Equal lengths, or equal radii.",
    key: "Shift+E",
  },
  concentric: {
    sorts: ["point", "round", "curve"],
    prompts: ["Click a circle, arc or ellipse.", "Click the one whose centre it is to share."],
    hint: "Circles, arcs and ellipses share a centre.",
  },
  midpoint: {
    sorts: ["point", "line", "round"],
    prompts: ["Click the point.", "Click the line or arc."],
    hint: "Holds a point at the middle of a line or arc.",
  },
  symmetric: {
    sorts: ["point", "line", "round"],
    prompts: [
      "Click a point, line, circle or arc.",
      "Click its mirror image.",
      "Click the mirror line, or a centre point.",
    ],
    hint: "Two points, lines or arcs mirror each other about a line.",
  },
  fixed: {
    sorts: ANYTHING,
    prompts: ["Click a point, a segment or a shape."],
    hint: "Holds a point or a shape where it is.",
  },
};

/** With more constraints than this, or a few on free-form curves, the outcome is too slow to show on hover. */
const MOST_PREVIEWED = 60;

function costOf(drawing: Drawing, { of }: Constraint): number {
  return of.length > 1 && of.some((each) => sortOf(drawing, each) === "curve") ? MOST_PREVIEWED / 2 : 1;
}

function constrain(type: RelationType, change: (drawing: Drawing) => Drawing): void {
  showingCulprits(() => edit(TYPES[type].label, change));
}

function createRelationTool(type: RelationType): Tool {
  const { sorts, prompts } = RELATIONS[type];
  const { picks, hovered, keep, back, cancel, paint } = createPicking((at, taken) => pickReference(at, sorts, taken));
  const outcome = createMemo(() => {
    const [now, all] = [committed(), [...picks(), ...(hovered() ? [hovered()!] : [])]];
    const groups = groupsAround(
      now,
      all.map(({ reference }) => reference.shape),
    );
    const cost = groups.flatMap(({ constraints }) => constraints).reduce((sum, each) => sum + costOf(now, each), 0);
    if (!hovered() || cost > MOST_PREVIEWED) return [];
    const result = orNothing(() => applyRelation(now, type, all));
    return result?.shapes.changesSince(now.shapes).map(({ after }) => after!) ?? [];
  });
  return {
    prompt: () => prompts[picks().length],
    cursor: () => (hovered() ? "pointer" : "default"),
    down({ raw }) {
      const pick = pickReference(raw, sorts, picks());
      if (!pick && isOverOtherSort(raw, sorts)) throw new InputError(`${TYPES[type].label} takes ${TYPES[type].takes}`);
      const all = pick ? [...picks(), pick] : [];
      const isComplete = all.length === prompts.length || (pick && proposeRelation(committed(), type, all));
      keep(isComplete ? [] : all);
      if (isComplete) constrain(type, (drawing) => applyRelation(drawing, type, all));
    },
    back,
    cancel,
    paint(painter) {
      painter.contours(outcome().flatMap(contoursOf), { dash: DASHED, width: 1 });
      paint(painter, sorts.includes("point"));
    },
  };
}

/** The selected points, then the selected shapes that have none selected. Two curves count as picked at their nearest ends. */
function selectedPicks(): Picked[] {
  const now = committed();
  const points = selectedHandles().flatMap((key) => {
    const shape = now.shapes.get(key.shape)!;
    const { at } = handlesOf(shape).find((handle) => sameHandle(handle, key))!;
    return pickablePoints(shape).find((point) => distance(point.at, at) < 1e-9) ?? [];
  });
  const curves = selectedShapes().filter(({ id }) => !points.some(({ reference }) => reference.shape === id));
  const ends = curves
    .slice(0, 2)
    .map(({ id }): Point[] => endsOf(now, { shape: id }).map((end) => positionOf(now, end)));
  const nearest = (i: number): Point => {
    const apart = (end: Point): number => Math.min(1e12, ...(ends[1 - i] ?? []).map((other) => distance(end, other)));
    return ends[i]?.toSorted((a, b) => apart(a) - apart(b))[0] ?? ORIGIN;
  };
  return [...points, ...curves.map(({ id }, i) => ({ reference: { shape: id }, at: nearest(i) }))];
}

/** Applies it to the selection as a whole, to each part, or between each part and the last. False if none of these fits. */
function applyToSelection(type: RelationType): boolean {
  if (selectedShapes().length > LIMITS.constraintsInGroup) return false;
  const picks = selectedPicks();
  const hasSegments = ({ reference }: Picked): boolean =>
    reference.point === undefined && segmentCount(committed().shapes.get(reference.shape)!) > 0;
  if (picks.length === 0 || (type !== "fixed" && picks.some(hasSegments))) return false;
  if (proposeRelation(committed(), type, picks)) {
    constrain(type, (drawing) => applyRelation(drawing, type, picks));
    return true;
  }
  const pairs = picks.slice(0, -1).map((pick) => [pick, picks.at(-1)!]);
  const records = [picks.map((pick) => [pick]), pairs]
    .map((sets) => sets.map((set) => proposeRelation(committed(), type, set)))
    .find((found) => found.length > 0 && !found.includes(undefined));
  if (records)
    constrain(type, (drawing) =>
      addConstraints(
        drawing,
        records.flatMap((each) => each!),
      ),
    );
  return records !== undefined;
}

export const relationCommands: Command[] = (Object.keys(RELATIONS) as RelationType[]).map((type) => {
  const { hint, key } = RELATIONS[type];
  const command = toolCommand(
    {
      id: `constrain.${type}`,
      label: TYPES[type].label,
      group: "constraints",
      icon: ICONS[type],
      hint,
      keys: key ? [key] : undefined,
    },
    () => createRelationTool(type),
  );
  return { ...command, run: () => (activeToolId() === SELECT_TOOL && applyToSelection(type)) || command.run!() };
});
