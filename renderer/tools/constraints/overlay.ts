import { updateDimension } from "#core/constraints/edits.ts";
import { type Group, groupsAround, groupsOf, shapesNamedBy } from "#core/constraints/groups.ts";
import { placesOf } from "#core/constraints/places.ts";
import { labelAnchor } from "#core/constraints/dimension-figure.ts";
import { withLabelAt } from "#core/constraints/propose-dimension.ts";
import type { Sketch } from "#core/constraints/references.ts";
import { type Constraint, isDimension, TYPES } from "#core/constraints/schema.ts";
import { orNothing } from "#core/errors.ts";
import { type Box, boxesOverlap, boxOfPoints, growBox, uniteBoxes } from "#core/geometry/box.ts";
import { add, ORIGIN, type Point, subtract } from "#core/geometry/point.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { createMemo, createRoot, untrack } from "solid-js";
import { liveIds } from "../../canvas/drawing-layer.ts";
import { Painter } from "../../canvas/painter.ts";
import { commitPreview, committed, drawing, preview } from "../../state/document.ts";
import { boundsOfShapes, pickAt } from "../../state/scene.ts";
import { pixels, visibleBox } from "../../state/view.ts";
import { draft } from "../point-tool.ts";
import type { Grab, Pointer } from "../tool.ts";
import { edited, setEdited } from "./editing.ts";
import { inferFromPlaced } from "./filter.ts";
import { figureOf, glyphPosition, isOver, type Mark, marksOf, paintFigure, paintGlyph, paintMark } from "./marks.ts";
import { paintReferences } from "./picking.ts";
import { culprits, dimensionsShown, glyphsShown, pointedAt, selectConstraint, selectedConstraint } from "./state.ts";

/** More than this in view are only clutter. */
const MOST_MARKS = 1200;
/** From this many on, those that a drag leaves alone are painted once and then copied. */
const WORTH_A_BITMAP = 40;

function labelPlace(sketch: Sketch, dimension: Constraint): Point {
  return add(labelAnchor(sketch, dimension), dimension.label ?? ORIGIN);
}

function labelsBox(constraints: readonly Constraint[]): Box {
  return boxOfPoints(
    constraints.filter(isDimension).flatMap((each) => orNothing(() => [labelPlace(committed(), each)]) ?? []),
  );
}

/** The box of the dimensions' labels, for Zoom to fit. */
export function dimensionsExtent(): Box {
  return labelsBox(dimensionsShown() ? committed().constraints : []);
}

const boxes = new WeakMap<Group, { readonly shapes: readonly Shape[]; readonly box: Box }>();

function boxOf(group: Group): Box {
  const shapes = group.shapes.flatMap((id) => committed().shapes.get(id) ?? []);
  if (!boxes.get(group)?.shapes.every((shape, i) => shape === shapes[i])) {
    boxes.set(group, { shapes, box: uniteBoxes(boundsOfShapes(shapes), labelsBox(group.constraints)) });
  }
  return boxes.get(group)!.box;
}

function isShown({ figure, minor, record }: Mark): boolean {
  return !minor && (figure ? dimensionsShown() && record.id !== edited()?.id : glyphsShown());
}

/** The shapes whose constraints a preview changes, as when a label is dragged. */
function reconstrained(): string[] {
  const [shown, kept] = [drawing().constraints, committed().constraints];
  if (shown === kept) return [];
  const [inShown, inKept] = [new Set(shown), new Set(kept)];
  return [...shown.filter((each) => !inKept.has(each)), ...kept.filter((each) => !inShown.has(each))].flatMap(
    shapesNamedBy,
  );
}

const { liveShapes, stillMarks } = createRoot(() => {
  const liveShapes = createMemo(
    () =>
      groupsAround(committed(), [...liveIds(), ...reconstrained()])
        .flatMap(({ shapes }) => shapes)
        .concat(reconstrained()),
    [],
    { equals: (a, b) => a.length === b.length && a.every((id, i) => id === b[i]) },
  );
  /** The marks in view that the preview leaves alone. */
  const stillMarks = createMemo((): readonly Mark[] => {
    const now = committed();
    if (now.constraints.length === 0) return [];
    const [live, view] = [new Set(groupsAround(now, liveShapes())), growBox(visibleBox(), pixels(80))];
    const marks: Mark[] = [];
    for (const group of groupsOf(now.constraints).all) {
      if (marks.length > MOST_MARKS) break;
      const box = untrack(() => boxOf(group));
      const isSpeck = Math.max(box[2] - box[0], box[3] - box[1]) < pixels(15);
      if (!live.has(group) && !isSpeck && boxesOverlap(box, view)) marks.push(...marksOf(now, group).filter(isShown));
    }
    return marks;
  });
  return { liveShapes, stillMarks };
});

let bitmap: { readonly canvas: HTMLCanvasElement; readonly inputs: readonly unknown[] } | undefined;

function paintStill(painter: Painter): void {
  const { view, theme, context } = painter;
  const marks = stillMarks();
  if (marks.length < WORTH_A_BITMAP) return marks.forEach((mark) => paintMark(painter, mark));
  const inputs = [marks, view, theme, devicePixelRatio];
  if (!bitmap?.inputs.every((each, i) => each === inputs[i])) {
    const canvas = bitmap?.canvas ?? document.createElement("canvas");
    [canvas.width, canvas.height] = [context.canvas.width, context.canvas.height];
    const own = new Painter(canvas.getContext("2d")!, view, theme);
    own.context.setTransform(context.getTransform());
    for (const mark of marks) paintMark(own, mark);
    bitmap = { canvas, inputs };
  }
  context.save();
  context.resetTransform();
  context.drawImage(bitmap.canvas, 0, 0);
  context.restore();
}

/** A constraint's marks, shown or not, and the geometry that it holds. */
function paintSingledOut(painter: Painter, record: Constraint, color: string): void {
  paintReferences(painter, record.of, color, 0.3);
  for (const group of record.id === edited()?.id ? [] : groupsAround(drawing(), shapesNamedBy(record))) {
    for (const mark of marksOf(drawing(), group)) if (mark.record.id === record.id) paintMark(painter, mark, color);
  }
}

const DRAFT_ID = "\0draft";

/** The constraints that the next click would add. */
function paintInferred(painter: Painter): void {
  const now = draft();
  if (!now) return;
  const [shape, { shapes, parameters }] = [{ ...now.recipe, id: DRAFT_ID, layer: "" }, committed()];
  const sketch: Sketch = { parameters, shapes: { get: (id) => (id === DRAFT_ID ? shape : shapes.get(id)) } };
  const taken = stillMarks().map(({ at }) => at);
  for (const { record } of inferFromPlaced(sketch, shape, now.placed)) {
    for (const place of placesOf(sketch, record))
      paintGlyph(painter, record.type, glyphPosition(place, taken), painter.theme.snap);
  }
}

export function paintConstraints(painter: Painter): void {
  const { accent, danger } = painter.theme;
  paintStill(painter);
  const live = liveShapes().length > 0 ? groupsAround(drawing(), liveShapes()).slice(0, 50) : [];
  for (const mark of live.flatMap((group) => marksOf(drawing(), group)).filter(isShown)) paintMark(painter, mark);
  for (const record of [selectedConstraint(), pointedAt()]) if (record) paintSingledOut(painter, record, accent);
  for (const record of culprits()) paintSingledOut(painter, record, danger);
  const typedFor = edited() && orNothing(() => figureOf(drawing(), edited()!));
  if (typedFor) paintFigure(painter, typedFor, accent);
  paintInferred(painter);
}

export function markAt(at: Point): Mark | undefined {
  return stillMarks().findLast((mark) => isOver(mark, at));
}

export function grabMark({ raw }: Pointer): Grab | undefined {
  const record = markAt(raw)?.record;
  // A curve that runs under a mark can still be picked there.
  if (!record || (pickAt(raw)?.distance ?? Infinity) < pixels(2)) return undefined;
  const { label } = TYPES[record.type];
  const common: Grab = {
    press: () => selectConstraint(record.id),
    paintHover: (painter) => paintSingledOut(painter, record, painter.theme.accent),
  };
  if (!isDimension(record))
    return { ...common, cursor: "pointer", hint: `${label}: click to select it, then Delete removes it.` };
  return {
    ...common,
    cursor: "move",
    hint: `${label}: double-click to change the value, drag to move the label.`,
    drag(now, start) {
      const to = add(labelPlace(committed(), record), subtract(now.raw, start.raw));
      preview((shown) => updateDimension(shown, record.id, { label: withLabelAt(shown, record, to).label }));
    },
    release: (_, dragged) => dragged && commitPreview("Move dimension"),
    doubleClick: () => setEdited(record),
  };
}
