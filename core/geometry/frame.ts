import { locate } from "./contour.ts";
import { curvatureAt, pointAt, tangentAt } from "./piece.ts";
import { addScaled, perpendicular, type Point } from "./point.ts";
import type { Contour } from "./types.ts";

export interface Frame {
  readonly point: Point;
  /** Of length 1. The normal is a quarter turn to the left of the tangent. */
  readonly tangent: Point;
  readonly normal: Point;
  /** 1/radius, positive in a left turn. */
  readonly curvature: number;
  /** Of the osculating circle; undefined where the curve is straight. */
  readonly center: Point | undefined;
}

/** Beyond a radius of 1e12 mm a curve is straight. */
const LEAST_CURVATURE = 1e-12;

/** At a joint it is that of the piece which starts there. */
export function frameAt(contour: Contour, parameter: number): Frame {
  const { piece, t } = locate(contour, parameter);
  const [point, tangent, bend] = [pointAt(piece, t), tangentAt(piece, t), curvatureAt(piece, t)];
  const normal = perpendicular(tangent);
  const curvature = Math.abs(bend) > LEAST_CURVATURE ? bend : 0;
  return { point, tangent, normal, curvature, center: curvature ? addScaled(point, normal, 1 / curvature) : undefined };
}
