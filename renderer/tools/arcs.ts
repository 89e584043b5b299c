import { directionBeyondEnd } from "#core/drawing/snap-points.ts";
import { InputError } from "#core/errors.ts";
import { boxAround } from "#core/geometry/box.ts";
import { bulgeAlong, bulgeThrough } from "#core/geometry/conic.ts";
import {
  addScaled,
  angleBetween,
  angleOf,
  cross,
  distance,
  FULL_TURN,
  midpoint,
  norm,
  normalize,
  perpendicular,
  type Point,
  polar,
  subtract,
  wrapAngle,
} from "#core/geometry/point.ts";
import { arcFromBulge, arcFromPiece } from "#core/shapes/arc.ts";
import { toRadians } from "#core/units.ts";
import { formatAngle, formatLength } from "../state/numbers.ts";
import { visibleIn } from "../state/scene.ts";
import { pointer } from "../state/tool.ts";
import { createPointTool, draft, typedRadius } from "./point-tool.ts";
import type { Tool } from "./tool.ts";
import { typedNumber, typedSize } from "./typed-size.ts";

function arcReadout(): string | undefined {
  const arc = draft()?.recipe;
  return arc?.kind === "arc" ? `R ${formatLength(arc.radius, 2)}   ${formatAngle(arc.sweep, 3)}` : undefined;
}

export const createCircleTool = (): Tool =>
  createPointTool({
    label: "Circle",
    count: 2,
    prompts: ["Click the centre, or type x,y.", "Click a point on the circle, or type the radius."],
    build: ([center, rim]) => ({ kind: "circle", center, radius: Number(distance(center, rim).toPrecision(13)) }),
    readout: ([center, rim]) =>
      `R ${formatLength(distance(center, rim), 2)}   Ø ${formatLength(2 * distance(center, rim), 2)}`,
    typed: typedRadius,
  });

export const createArcTool = (): Tool =>
  createPointTool({
    label: "Arc",
    count: 3,
    prompts: ["Click the start of the arc.", "Click its end.", "Click a point on the arc, or type its radius."],
    build: ([from, to, through]) => through && arcFromBulge(from, to, bulgeThrough(from, through, to)),
    readout: arcReadout,
    typed(text, [from, to]) {
      const radius = to && typedSize(text, "radius");
      if (!radius) return undefined;
      const chord = subtract(to, from);
      const half = norm(chord) / 2;
      if (radius < half) throw new InputError(`these ends need a radius of at least ${formatLength(half)}`);
      const side = cross(chord, subtract(pointer()?.raw ?? from, from)) < 0 ? -1 : 1;
      const height = (half * half) / (radius + Math.sqrt(radius * radius - half * half));
      return addScaled(midpoint(from, to), perpendicular(normalize(chord)), side * height);
    },
  });

/** The arc runs the way the pointer has gone round the centre. */
export function createCenterArcTool(): Tool {
  let sweep = 0;
  let typedSweep: number | undefined;
  const followSweep = ([center, start, end]: readonly Point[]): number => {
    const turn = angleBetween(subtract(start, center), subtract(end, center));
    if (Math.abs(sweep) < Math.PI / 2) return (sweep = turn);
    const side = Math.sign(sweep);
    return (sweep = side * wrapAngle(side * turn));
  };
  return createPointTool({
    label: "Arc",
    count: 3,
    prompts: [
      "Click the centre of the arc.",
      "Click its start, or type the radius.",
      "Go round to its end and click, or type the angle.",
    ],
    from: ([center]) => center,
    build(points) {
      const [center, start] = points;
      const turn = points.length < 3 ? (sweep = 0) : (typedSweep ?? followSweep(points));
      typedSweep = undefined;
      if (turn === 0) return undefined;
      return arcFromPiece({
        type: "arc",
        center,
        radius: distance(center, start),
        start: angleOf(subtract(start, center)),
        sweep: turn,
      });
    },
    readout: arcReadout,
    typed(text, [center, start]) {
      if (!start) return typedRadius(text, [center]);
      const degrees = typedNumber(text, "angle", "angle");
      if (degrees === undefined) return undefined;
      const turn = toRadians(degrees);
      if (turn === 0 || Math.abs(turn) > FULL_TURN) throw new InputError(`an arc cannot sweep ${formatAngle(degrees)}`);
      typedSweep = turn;
      return polar(center, distance(center, start), angleOf(subtract(start, center)) + turn);
    },
  });
}

function directionFrom(end: Point): Point {
  for (const { contours } of visibleIn(boxAround(end, 1e-6))) {
    const along = directionBeyondEnd(contours, end);
    if (along) return along;
  }
  throw new InputError("a tangent arc starts at the end of an open curve; click one");
}

export function createTangentArcTool(): Tool {
  const tool = createPointTool({
    label: "Tangent arc",
    count: 2,
    prompts: ["Click the end of a curve to go on from.", "Click the end of the arc."],
    build: ([from, to]) => arcFromBulge(from, to, bulgeAlong(from, directionFrom(from), to)),
    readout: arcReadout,
  });
  return {
    ...tool,
    down(at) {
      if (!tool.snap!()!.from) directionFrom(at.at);
      tool.down!(at);
    },
  };
}

export const createEllipseTool = (): Tool =>
  createPointTool({
    label: "Ellipse",
    count: 3,
    prompts: [
      "Click the centre, or type x,y.",
      "Click the end of one axis, or type its radius.",
      "Click to set the other radius, or type it.",
    ],
    from: ([center]) => center,
    build([center, end, side]) {
      const majorAxis = subtract(end, center);
      const ratio = side ? Math.abs(cross(majorAxis, subtract(side, center))) / norm(majorAxis) ** 2 : 0;
      return ratio > 0 ? { kind: "ellipse", center, majorAxis, ratio, startAngle: 0, sweep: 360 } : undefined;
    },
    readout() {
      const made = draft()?.recipe;
      if (made?.kind !== "ellipse") return undefined;
      return `R ${formatLength(norm(made.majorAxis), 2)} × ${formatLength(norm(made.majorAxis) * made.ratio, 2)}`;
    },
    typed(text, [center, end]) {
      if (!end) return typedRadius(text, [center]);
      const radius = typedSize(text, "radius");
      return radius ? addScaled(center, perpendicular(normalize(subtract(end, center))), radius) : undefined;
    },
  });
