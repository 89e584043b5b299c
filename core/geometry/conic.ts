import { bezierPiece } from "./bezier.ts";
import {
  add,
  addScaled,
  angleBetween,
  angleOf,
  cross,
  direction,
  distance,
  dot,
  FULL_TURN,
  midpoint,
  norm,
  perpendicular,
  type Point,
  scale,
  subtract,
  wrapAngle,
} from "./point.ts";
import type { ArcPiece, BezierPiece, EllipsePiece, LinePiece } from "./types.ts";

export type ConicPiece = ArcPiece | EllipsePiece;

/** Below this an arc's centre is so far off that its rounding exceeds the arc's height. */
const LEAST_BULGE = 1e-8;

export function asEllipse(piece: ConicPiece): EllipsePiece {
  if (piece.type === "ellipse") return piece;
  const { center, radius, start, sweep } = piece;
  return { type: "ellipse", center, u: [radius, 0], v: [0, radius], start, sweep };
}

export function isFullTurn(piece: ConicPiece): boolean {
  return Math.abs(piece.sweep) >= FULL_TURN - 1e-12;
}

/** `u·cos θ + v·sin θ`. Adding π/2 to θ differentiates it. */
export function ellipseVector({ u, v }: EllipsePiece, angle: number): Point {
  const [cos, sin] = direction(angle);
  return [u[0] * cos + v[0] * sin, u[1] * cos + v[1] * sin];
}

/** The t at which the piece first reaches `angle`; above 1 if it never does. */
export function parameterOfAngle(piece: ConicPiece, angle: number): number {
  if (piece.sweep === 0) return Infinity;
  return wrapAngle(Math.sign(piece.sweep) * (angle - piece.start)) / Math.abs(piece.sweep);
}

/** DXF's bulge: the tangent of a quarter of the sweep. */
export function bulgeOf(piece: LinePiece | ArcPiece): number {
  if (piece.type === "line") return 0;
  return Math.abs(piece.sweep) === Math.PI ? Math.sign(piece.sweep) : Math.tan(piece.sweep / 4);
}

export function pieceFromBulge(from: Point, to: Point, bulge: number): LinePiece | ArcPiece {
  const chord = subtract(to, from);
  if (Math.abs(bulge) < LEAST_BULGE || norm(chord) === 0) return { type: "line", from, to };
  const center = addScaled(midpoint(from, to), perpendicular(chord), (1 - bulge * bulge) / (4 * bulge));
  const radius = (norm(chord) * (1 + bulge * bulge)) / (4 * Math.abs(bulge));
  return { type: "arc", center, radius, start: angleOf(subtract(from, center)), sweep: 4 * Math.atan(bulge) };
}

/** The bulge of the arc through three points; 0 if they lie in line. */
export function bulgeThrough(from: Point, through: Point, to: Point): number {
  const turn = angleBetween(subtract(through, from), subtract(to, through));
  return Math.PI - Math.abs(turn) < 1e-9 ? 0 : Math.tan(turn / 2);
}

/** The bulge of the arc that leaves `from` along `tangent`; 0 if `to` lies on that line. */
export function bulgeAlong(from: Point, tangent: Point, to: Point): number {
  const turn = angleBetween(tangent, subtract(to, from));
  return Math.PI - Math.abs(turn) < 1e-9 ? 0 : Math.tan(turn / 2);
}

/** The elliptical arc with these ends that passes `middle` at half of its `sweep`, which is under a full turn. */
export function ellipseThrough(from: Point, middle: Point, to: Point, sweep: number): EllipsePiece {
  const u = scale(subtract(middle, midpoint(from, to)), 1 / (2 * Math.sin(sweep / 4) ** 2));
  const v = scale(subtract(to, from), 1 / (2 * Math.sin(sweep / 2)));
  return { type: "ellipse", center: subtract(middle, u), u, v, start: -sweep / 2, sweep };
}

/** The same curve with `u` the major axis and `v` the minor one, a quarter turn to its left. */
export function principalAxes(piece: EllipsePiece): EllipsePiece {
  const { center, u, v, start, sweep } = piece;
  const skew = 2 * dot(u, v);
  const excess = dot(u, u) - dot(v, v);
  const square = Math.abs(skew) <= 1e-14 * (dot(u, u) + dot(v, v));
  const turn = square ? (excess >= 0 ? 0 : Math.PI / 2) : Math.atan2(skew, excess) / 2;
  const major = ellipseVector(piece, turn);
  const minor = ellipseVector(piece, turn + Math.PI / 2);
  const side = cross(u, v) < 0 ? -1 : 1;
  return {
    type: "ellipse",
    center,
    u: major,
    v: scale(minor, side),
    start: side * (start - turn),
    sweep: side * sweep,
  };
}

/** An arc where the ellipse is a circle, else the ellipse as it is. */
export function simplestConic(piece: EllipsePiece): ConicPiece {
  const { center, u, v, start, sweep } = piece;
  const side = cross(u, v) < 0 ? -1 : 1;
  const radius = norm(u);
  if (distance(scale(v, side), perpendicular(u)) > 1e-12 * radius) return piece;
  return { type: "arc", center, radius, start: angleOf(u) + side * start, sweep: side * sweep };
}

/** Exact rational quadratics of at most a quarter turn each. Their parameter is not the angle. */
export function conicToBeziers(piece: ConicPiece): BezierPiece[] {
  const ellipse = asEllipse(piece);
  const count = Math.max(1, Math.ceil(Math.abs(piece.sweep) / (Math.PI / 2) - 1e-9));
  const weight = Math.cos(piece.sweep / count / 2);
  const vectorAt = (step: number): Point => ellipseVector(ellipse, piece.start + (piece.sweep * step) / count);
  return Array.from({ length: count }, (_, i) => {
    const corner = addScaled(piece.center, vectorAt(i + 0.5), 1 / weight);
    return bezierPiece([add(piece.center, vectorAt(i)), corner, add(piece.center, vectorAt(i + 1))], [1, weight, 1]);
  });
}

/** The conic's own t at `t` of part `index` of the `count` that `conicToBeziers` gives. */
export function conicParameter(piece: ConicPiece, count: number, index: number, t: number): number {
  const half = piece.sweep / count / 2;
  if (half === 0 || t === 0 || t === 1) return (index + t) / count;
  // A rational quadratic's parameter is linear in the tangent of half the angle from its middle.
  return (index + 0.5 + Math.atan((2 * t - 1) * Math.tan(half / 2)) / half) / count;
}
