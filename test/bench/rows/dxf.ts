import { createDrawing } from "#core/drawing/drawing.ts";
import { addShapes, type NewShape } from "#core/drawing/edits.ts";
import { readDxf } from "#core/formats/dxf/read.ts";
import { writeDxf } from "#core/formats/dxf/write.ts";
import type { Point } from "#core/geometry/point.ts";
import DxfParser from "dxf-parser";
import { agree, race, type Row, seededRandom } from "../row.ts";

/** Lines, arcs, circles, polylines and splines in equal numbers, with all the digits that CAD programs write. */
function mixedDxf(count: number): Uint8Array {
  const random = seededRandom();
  const point = (): Point => [1000 * random(), 1000 * random()];
  const makers = [
    () => ({ kind: "line", from: point(), to: point() }),
    () => ({
      kind: "arc",
      center: point(),
      radius: 1 + random(),
      startAngle: 360 * random(),
      sweep: 1 + 300 * random(),
    }),
    () => ({ kind: "circle", center: point(), radius: 1 + random() }),
    () => ({ kind: "polyline", points: Array.from({ length: 12 }, point), closed: true }),
    () => ({ kind: "bspline", points: Array.from({ length: 8 }, point), degree: 3, closed: false }),
  ];
  const shapes = Array.from(
    { length: count },
    (_, i) => ({ ...makers[i % makers.length](), layer: "layer1" }) as NewShape,
  );
  return writeDxf(addShapes(createDrawing(), shapes).drawing).data;
}

export default {
  name: "dxf",
  work: "reading a 20 MB DXF",
  against: "dxf-parser",
  target: { atLeast: 2 },
  measure({ quick }) {
    const bytes = mixedDxf(60_000);
    if (bytes.length < 20e6) throw new Error(`the file has only ${bytes.length} bytes`);
    const sides = {
      batten: () => readDxf(bytes).drawing,
      other: () => new DxfParser().parseSync(new TextDecoder().decode(bytes))!,
    };
    const ours = sides
      .batten()
      .shapes.toArray()
      .flatMap((shape: any) => (shape.points ?? [shape.center ?? shape.from, ...(shape.to ? [shape.to] : [])]).flat());
    const theirs = sides
      .other()
      .entities.flatMap((entity: any) =>
        (entity.controlPoints ?? entity.vertices ?? [entity.center]).flatMap(({ x, y }) => [x, y]),
      );
    agree("coordinate", ours, theirs, 0);
    return race(sides, { quick });
  },
} satisfies Row;
