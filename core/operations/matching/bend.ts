import { bezierPiece, degreeOf } from "../../geometry/bezier.ts";
import { reverseContour, sliceContour } from "../../geometry/contour.ts";
import { contourLength, lengthsAtJoints, parameterAtLength } from "../../geometry/length.ts";
import { derivativesAt, slicePiece, tangentAt } from "../../geometry/piece.ts";
import { add, addScaled, dot, norm, ORIGIN, perpendicular, type Point, scale, subtract } from "../../geometry/point.ts";
import type { BezierPiece, Contour, Piece } from "../../geometry/types.ts";
import { type EndGoal, type EndName, type Frame, inwardFrame } from "./frames.ts";

/** A point with its first and second derivative. */
export type Jet = readonly Point[];

export function quinticBetween(start: Jet, end: Jet): BezierPiece {
  const side = ([point, first, second]: Jet, way: number): Point[] => [
    point,
    addScaled(point, first, way / 5),
    addScaled(addScaled(point, first, (2 * way) / 5), second, 1 / 20),
  ];
  return bezierPiece([...side(start, 1), ...side(end, -1).reverse()]);
}

/**
 * How far each place of a curve moves, by its distance from the end: a quintic that takes the end from its own frame
 * to the goal, and has died away, with two derivatives, at `reach`. It adds no step to the comb.
 */
export function shiftToward(own: Frame, { frame, continuity }: EndGoal, reach: number): (length: number) => Jet {
  const bendOf = ({ tangent, curvature }: Frame): Point => scale(perpendicular(tangent), curvature * reach * reach);
  const move = subtract(frame.point, own.point);
  // What the goal leaves free is chosen to give the shift its lowest degree.
  const turn = continuity > 0 ? scale(subtract(frame.tangent, own.tangent), reach) : scale(move, -3);
  const bend = continuity > 1 ? subtract(bendOf(frame), bendOf(own)) : addScaled(scale(move, -12), turn, -6);
  const quintic = quinticBetween([move, turn, bend], [ORIGIN, ORIGIN, ORIGIN]);
  return (length) =>
    derivativesAt(quintic, Math.min(1, length / reach), 2).map((value, order) => scale(value, reach ** -order));
}

/** In parts that a quintic holds exactly, or for a conic or a high degree to about a millionth of their size. */
function quinticParts(piece: Piece): Piece[] {
  const exact = piece.type === "line" || (piece.type === "bezier" && !piece.weights && degreeOf(piece) <= 5);
  const count = exact ? 1 : piece.type === "bezier" ? 2 * degreeOf(piece) : Math.ceil(Math.abs(piece.sweep) / 0.5);
  return Array.from({ length: count }, (_, i) => slicePiece(piece, i / count, (i + 1) / count));
}

/** The open contour with one end bent onto the goal over the length `reach`. Its joints stay as smooth as they were. */
export function bendContour(contour: Contour, end: EndName, goal: EndGoal, reach: number): Contour {
  if (end === "end") return reverseContour(bendContour(reverseContour(contour), "start", goal, reach));
  const exact = parameterAtLength(contour, reach);
  const cut = exact > 0.5 && Math.abs(exact - Math.round(exact)) < 0.05 ? Math.round(exact) : exact;
  const head = { pieces: sliceContour(contour, 0, cut).pieces.flatMap(quinticParts), closed: false };
  const lengths = lengthsAtJoints(head);
  const shift = shiftToward(inwardFrame(contour, "start"), goal, contourLength(head));
  const bent = head.pieces.map((piece, i) => {
    const [start, end] = [0, 1].map((t): Jet => {
      const [point, first, second] = derivativesAt(piece, t, 2);
      const [move, rate, bend] = shift(lengths[i + t]);
      const [speed, gain] = [norm(first), dot(second, tangentAt(piece, t))];
      return [
        add(point, move),
        addScaled(first, rate, speed),
        addScaled(addScaled(second, bend, speed * speed), rate, gain),
      ];
    });
    return quinticBetween(start, end);
  });
  const tail = cut < contour.pieces.length ? sliceContour(contour, cut, contour.pieces.length).pieces : [];
  return { pieces: [...bent, ...tail], closed: false };
}
