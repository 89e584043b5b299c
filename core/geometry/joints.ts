import { roughBounds } from "./bounds.ts";
import { boxSize } from "./box.ts";
import { curvatureNoise } from "./curvature.ts";
import { curvatureAt, derivativesAt, pointAt, tangentAt } from "./piece.ts";
import { angleBetween, distance, norm, type Point, scale } from "./point.ts";
import type { Contour, Piece } from "./types.ts";

/** −1 where the ends do not meet. */
export type Continuity = -1 | 0 | 1 | 2;

export interface Joint {
  readonly point: Point;
  readonly gap: number;
  /** The turn, in radians, positive to the left. */
  readonly angle: number;
  /** The curvature after less the curvature before. */
  readonly curvatureStep: number;
  /** G0: they meet. G1: along one tangent. G2: with one curvature. */
  readonly geometric: Continuity;
  /** C1 and C2: the first and second derivatives agree too. */
  readonly parametric: Continuity;
}

/** Up to these a joint passes: a gap in mm, an angle in radians (0.01°), and a share of the curvature or derivative. */
const JOINT_TOLERANCE = { gap: 1e-3, angle: Math.PI / 18_000, share: 1e-3 } as const;

/** A Bézier's parameter is its curve's own. Other pieces have none, and are taken to run at unit speed. */
function ownDerivatives(piece: Piece, t: number): [Point, Point] {
  const [, first, second] = derivativesAt(piece, t, 2);
  const span = (piece.type === "bezier" ? piece.span : norm(first)) || 1;
  return [scale(first, 1 / span), scale(second, 1 / (span * span))];
}

function grade(...passes: boolean[]): Continuity {
  return ([...passes, false].indexOf(false) - 1) as Continuity;
}

/** How the end of one piece meets the start of the next. */
export function jointBetween(before: Piece, after: Piece): Joint {
  const point = pointAt(after, 0);
  const gap = distance(pointAt(before, 1), point);
  const angle = angleBetween(tangentAt(before, 1), tangentAt(after, 0));
  const [arriving, leaving] = [curvatureAt(before, 1), curvatureAt(after, 0)];
  const size = Math.max(norm(boxSize(roughBounds(before))), norm(boxSize(roughBounds(after))));
  const noise = Math.max(1e-7 / size, Math.min(curvatureNoise(before), curvatureNoise(after)));
  const { share } = JOINT_TOLERANCE;
  const meets = gap <= JOINT_TOLERANCE.gap;
  const tangent = Math.abs(angle) <= JOINT_TOLERANCE.angle;
  const flowing = Math.abs(leaving - arriving) <= share * Math.max(Math.abs(arriving), Math.abs(leaving)) + noise;
  const [[v0, a0], [v1, a1]] = [ownDerivatives(before, 1), ownDerivatives(after, 0)];
  const agree = (a: Point, b: Point, floor: number): boolean =>
    distance(a, b) <= share * Math.max(norm(a), norm(b)) + floor;
  return {
    point,
    gap,
    angle,
    curvatureStep: leaving - arriving,
    geometric: grade(meets, tangent, flowing),
    parametric: grade(meets, tangent && agree(v0, v1, 0), flowing && agree(a0, a1, noise * norm(v0) ** 2)),
  };
}

/** Each joint with its parameter; a closed contour's seam is at 0. Pieces of no length are passed over. */
export function jointsOf(contour: Contour): (Joint & { readonly t: number })[] {
  const real = [...contour.pieces.entries()].filter(([, piece]) => norm(boxSize(roughBounds(piece))) > 0);
  return real.flatMap(([t, piece], i) =>
    i > 0 || contour.closed ? { ...jointBetween(real.at(i - 1)![1], piece), t } : [],
  );
}
