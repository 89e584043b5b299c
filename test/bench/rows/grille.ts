import { appendConstraints } from "#core/constraints/edits.ts";
import { keepConstraints } from "#core/constraints/maintain.ts";
import { loadSolver } from "#core/constraints/planegcs.ts";
import type { NewConstraint } from "#core/constraints/schema.ts";
import { createDrawing, type Drawing } from "#core/drawing/drawing.ts";
import { moveHandles } from "#core/drawing/handles.ts";
import { ShapeList } from "#core/drawing/shape-list.ts";
import type { Point } from "#core/geometry/point.ts";
import type { ShapeOf } from "#core/shapes/shape.ts";
import { agree, race, type Row } from "../row.ts";

const FRAMES = 20;

/** A slot of a given length and width, pinned at one end, about which it can swing. */
function constraintsOf(shape: string): NewConstraint[] {
  const segment = (index: number) => ({ shape, segment: index % 4 });
  const center = (index: number) => ({ ...segment(index), point: "center" as const });
  return [
    ...[0, 1, 2, 3].map((index): NewConstraint => ({ type: "tangent", of: [segment(index), segment(index + 1)] })),
    { type: "equal", of: [segment(1), segment(3)] },
    { type: "radius", of: [segment(1)], value: "3" },
    { type: "distance", of: [center(1), center(3)], value: "20" },
    { type: "fixed", of: [center(3)] },
  ];
}

function grille(count: number): Drawing {
  const cells = Array.from({ length: count }, (_, i): ShapeOf<"polyline"> => {
    const [x, y] = [30 * (i % 8), 10 * Math.floor(i / 8)];
    // prettier-ignore
    const points: Point[] = [[x, y - 3], [x + 20, y - 3], [x + 20, y + 3], [x, y + 3]];
    return { id: `cell${i}`, layer: "layer1", kind: "polyline", points, bulges: [0, 1, 0, 1], closed: true };
  });
  return appendConstraints(
    createDrawing({ shapes: ShapeList.of(cells) }),
    cells.flatMap(({ id }) => constraintsOf(id)),
  );
}

/** Where the dragged corner is in each frame. */
function dragIn(drawing: Drawing): number[] {
  return Array.from({ length: FRAMES }, (_, frame) => {
    const moved = moveHandles(drawing, [{ shape: "cell0", part: "point", index: 2, to: [21, 4 + frame] }]);
    const solved = keepConstraints(drawing, moved, { dragging: true });
    return (solved.shapes.get("cell0") as ShapeOf<"polyline">).points[2];
  }).flat();
}

export default {
  name: "grille",
  work: "solving a frame of a drag among 80 separately constrained cells",
  against: "one cell",
  target: { atMost: 2 },
  async measure({ quick }) {
    await loadSolver();
    const [many, one] = [grille(80), grille(1)];
    const sides = { batten: () => dragIn(many), other: () => dragIn(one) };
    const onItsCircle = Array.from({ length: FRAMES }, (_, frame) =>
      [21, 4 + frame].map((value) => (value * Math.hypot(20, 3)) / Math.hypot(21, 4 + frame)),
    );
    for (const side of Object.values(sides)) agree("coordinate", side(), onItsCircle.flat(), 1e-4);
    return race(sides, { quick, items: FRAMES });
  },
} satisfies Row;
