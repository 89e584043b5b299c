import { splitCoordinates } from "#core/drawing/typed-point.ts";
import { InputError } from "#core/errors.ts";
import {
  add,
  addScaled,
  angleOf,
  cross,
  distance,
  FULL_TURN,
  normalize,
  perpendicular,
  type Point,
  polar,
  subtract,
} from "#core/geometry/point.ts";
import { createSignal } from "solid-js";
import { Choice } from "../controls/choice.tsx";
import { NumberField } from "../controls/number-field.tsx";
import { formatLength, formatValue, parseValue } from "../state/numbers.ts";
import { createPointTool, typedRadius } from "./point-tool.ts";
import type { Tool } from "./tool.ts";
import { typedSize } from "./typed-size.ts";

export const createLineTool = (): Tool =>
  createPointTool({
    label: "Line",
    count: 2,
    prompts: ["Click the start, or type x,y.", "Click the end, or type a length. Shift locks the angle."],
    build: ([from, to]) => ({ kind: "line", from, to }),
  });

export const createPolylineTool = (): Tool =>
  createPointTool({
    label: "Polyline",
    closable: true,
    prompts: ["Click the first point, or type x,y.", "Click the next point. Enter finishes; the first point closes."],
    build: (points, closed) => ({ kind: "polyline", points, closed }),
  });

export const createRectangleTool = (): Tool =>
  createPointTool({
    label: "Rectangle",
    count: 2,
    prompts: ["Click a corner, or type x,y.", "Click the opposite corner, or type width,height."],
    build([a, b]) {
      if (a[0] === b[0] || a[1] === b[1]) return undefined;
      return { kind: "polyline", points: [a, [b[0], a[1]], b, [a[0], b[1]]], closed: true };
    },
    readout: ([a, b]) =>
      `${formatValue(Math.abs(b[0] - a[0]), "length", 2)} × ${formatLength(Math.abs(b[1] - a[1]), 2)}`,
    typed(text, [corner]) {
      const parts = splitCoordinates(text);
      if (!corner || /[@<]/.test(text)) return undefined;
      if (parts.length !== 2) throw new InputError("type the width and the height, as 40,25 or 12,5; 20");
      return add(corner, [parseValue(parts[0], "length"), parseValue(parts[1], "length")]);
    },
  });

const [sides, setSides] = createSignal(6);
const [polygonSize, setPolygonSize] = createSignal<"corner" | "side">("corner");

export const createPolygonTool = (): Tool =>
  createPointTool({
    label: "Regular polygon",
    count: 2,
    prompts: ["Click the centre, or type x,y.", "Click to set its size and turn, or type a radius."],
    build([center, reach]) {
      const step = FULL_TURN / sides();
      const half = polygonSize() === "side" ? step / 2 : 0;
      const [radius, start] = [distance(center, reach) / Math.cos(half), angleOf(subtract(reach, center)) + half];
      const points = Array.from({ length: sides() }, (_, i) => polar(center, radius, start + i * step));
      return { kind: "polyline", points, closed: true };
    },
    typed: typedRadius,
    Options: () => (
      <>
        <NumberField label="Sides" measure="number" whole least={3} most={1000} value={sides()} onCommit={setSides} />
        <Choice
          label="Size to"
          value={polygonSize()}
          options={{ corner: "Corner", side: "Side" }}
          onChange={setPolygonSize}
        />
      </>
    ),
  });

function halfWidth([from, to, side]: readonly Point[]): number {
  return Math.abs(cross(normalize(subtract(to, from)), subtract(side, from)));
}

export const createSlotTool = (): Tool =>
  createPointTool({
    label: "Slot",
    count: 3,
    prompts: ["Click the centre of one end.", "Click the centre of the other end.", "Click a side, or type the width."],
    build(points) {
      if (points.length < 3 || halfWidth(points) === 0) return undefined;
      const [from, to] = points;
      const beside = (end: Point, side: number): Point =>
        addScaled(end, perpendicular(normalize(subtract(to, from))), side * halfWidth(points));
      const corners = [beside(from, -1), beside(to, -1), beside(to, 1), beside(from, 1)];
      return { kind: "polyline", points: corners, bulges: [0, 1, 0, 1], closed: true };
    },
    readout: (points) => (points.length === 3 ? `Width ${formatLength(2 * halfWidth(points), 2)}` : undefined),
    typed(text, [from, to]) {
      const width = to && typedSize(text, "width");
      return width ? addScaled(to, perpendicular(normalize(subtract(to, from))), width / 2) : undefined;
    },
  });
