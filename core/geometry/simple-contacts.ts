import { addBernstein, bernsteinRoots, multiplyBernstein } from "./bernstein.ts";
import { hodograph, homogeneous } from "./bezier.ts";
import { parameterOfAngle } from "./conic.ts";
import { type Contact, contactAt, RANK } from "./meetings.ts";
import { nearestOnPiece, perpendicularFeet, rootsAlong } from "./nearest.ts";
import { pointAt } from "./piece.ts";
import { angleOf, cross, distance, dot, norm, normalize, type Point, subtract } from "./point.ts";
import type { ArcPiece, LinePiece, Piece } from "./types.ts";

/** The parameters at which the piece crosses the endless line, or runs parallel to it. */
function againstLine(piece: Piece, line: LinePiece): number[] {
  const along = normalize(subtract(line.to, line.from));
  const height = (point: Point): number => cross(along, subtract(point, line.from));
  if (piece.type === "line") return [height(piece.from) / (height(piece.from) - height(piece.to))];
  if (piece.type === "arc") {
    const heading = angleOf(along);
    const turn = Math.asin(-height(piece.center) / piece.radius);
    const turns = [turn, Math.PI - turn, Math.PI / 2, -Math.PI / 2];
    return turns.map((angle) => parameterOfAngle(piece, heading + angle));
  }
  const across = (x: number[], y: number[]): number[] => y.map((value, i) => along[0] * value - along[1] * x[i]);
  return rootsAlong(piece, (bezier) => {
    const { x, y } = homogeneous(bezier, line.from);
    return [...bernsteinRoots(across(x, y)), ...bernsteinRoots(across(...hodograph(bezier))), 0, 1];
  });
}

/** Half the chord that a circle cuts from a line at `height` from its centre; NaN if they miss. */
function halfChord(radius: number, height: number): number {
  return Math.sqrt((radius - height) * (radius + height));
}

/** The parameters at which the piece crosses the whole circle, or runs parallel to it. */
function againstCircle(piece: Piece, { center, radius }: ArcPiece): number[] {
  if (piece.type === "line") {
    const along = subtract(piece.to, piece.from);
    const toCenter = subtract(center, piece.from);
    const foot = dot(toCenter, along) / dot(along, along);
    const reach = halfChord(radius, cross(normalize(along), toCenter)) / norm(along);
    return [foot - reach, foot, foot + reach];
  }
  if (piece.type === "arc") {
    const apart = distance(piece.center, center);
    const foot = (piece.radius ** 2 + (apart - radius) * (apart + radius)) / (2 * apart);
    const turn = Math.atan2(halfChord(piece.radius, foot), foot);
    const heading = angleOf(subtract(center, piece.center));
    return [turn, -turn, 0, Math.PI].map((angle) => parameterOfAngle(piece, heading + angle));
  }
  const crossings = rootsAlong(piece, (bezier) => {
    const { x, y, w = x.map(() => 1) } = homogeneous(bezier, center);
    const square = addBernstein(multiplyBernstein(x, x), multiplyBernstein(y, y));
    return [...bernsteinRoots(addBernstein(square, multiplyBernstein(w, w), -radius * radius)), 0, 1];
  });
  return [...crossings, ...perpendicularFeet(piece, center)];
}

/** Where `piece` (the `a` of each contact) crosses or touches a line or an arc: closed forms, or one polynomial. */
export function simpleContacts(piece: Piece, simple: LinePiece | ArcPiece, tolerance: number): Contact[] {
  const contacts: Contact[] = [];
  for (const t of simple.type === "line" ? againstLine(piece, simple) : againstCircle(piece, simple)) {
    if (!(t >= 0 && t <= 1)) continue;
    const point = pointAt(piece, t);
    const foot = nearestOnPiece(simple, point);
    if (foot.distance <= tolerance) contacts.push(contactAt(piece, t, simple, foot.t, point, RANK.solved));
  }
  return contacts;
}
