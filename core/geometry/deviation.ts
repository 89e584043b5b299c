import { contourLength } from "./length.ts";
import { type Nearest, nearestOnContour } from "./nearest.ts";
import { derivativesAt, pointAt } from "./piece.ts";
import { distance, norm, type Point } from "./point.ts";
import { gaussRule } from "./quadrature.ts";
import type { Contour, Piece } from "./types.ts";

/** A point of one curve, the point of the other that is nearest to it, and the distance between them. */
export interface Deviation {
  readonly distance: number;
  readonly from: Point;
  readonly to: Point;
}

interface Probe {
  readonly t: number;
  readonly point: Point;
  /** Its `t` counts the pieces of all the target's contours. */
  readonly foot: Nearest;
}

interface Peak {
  readonly piece: Piece;
  low: Probe;
  top: Probe;
  high: Probe;
}

function allPieces(contours: readonly Contour[]): Contour {
  return contours.length === 1 ? contours[0] : { pieces: contours.flatMap((contour) => contour.pieces), closed: false };
}

function probeAt(piece: Piece, t: number, target: Contour): Probe {
  const point = pointAt(piece, t);
  return { t, point, foot: nearestOnContour(target, point) };
}

/** Probes so close that their feet skip no part of the target, except where no distance above `known` can lie. */
function probesAlong(piece: Piece, target: Contour, known: number): Probe[] {
  const count = piece.type === "line" ? 4 : piece.type === "bezier" ? 2 * piece.coords.length : 16;
  let probes = Array.from({ length: count + 1 }, (_, i) => probeAt(piece, i / count, target));
  for (let pass = 0; pass < 40 && probes.length < 256 + 32 * target.pieces.length; pass++) {
    const greatest = probes.reduce((most, probe) => Math.max(most, probe.foot.distance), known);
    const finer = [probes[0]];
    for (let i = 1; i < probes.length; i++) {
      const [a, b] = [probes[i - 1], probes[i]];
      const chord = distance(a.point, b.point);
      const bound = (a.foot.distance + b.foot.distance + 1.2 * chord) / 2;
      if (Math.abs(a.foot.t - b.foot.t) > 0.15 && bound > greatest && chord > 1e-4 * greatest + 1e-9) {
        finer.push(probeAt(piece, (a.t + b.t) / 2, target));
      }
      finer.push(b);
    }
    if (finer.length === probes.length) break;
    probes = finer;
  }
  return probes;
}

/** Golden-section search. */
function climb(peak: Peak, target: Contour, steps: number): void {
  for (let step = 0; step < steps; step++) {
    const { low, top, high } = peak;
    const upward = high.t - top.t > top.t - low.t;
    const probe = probeAt(peak.piece, top.t + 0.382 * ((upward ? high.t : low.t) - top.t), target);
    if (probe.foot.distance > peak.top.foot.distance) {
      peak[upward ? "low" : "high"] = top;
      peak.top = probe;
    } else {
      peak[upward ? "high" : "low"] = probe;
    }
  }
}

/**
 * The point of `from` that lies farthest from `to`. Each piece is probed finely enough to see every piece of `to`
 * that it passes, and the peaks are then climbed. The distance is one that occurs, within 0.1 % of the greatest.
 */
export function farthestFrom(from: readonly Contour[], to: readonly Contour[]): Deviation {
  const target = allPieces(to);
  let peaks: Peak[] = [];
  let greatest = 0;
  for (const piece of allPieces(from).pieces) {
    const probes = probesAlong(piece, target, greatest);
    for (const [i, top] of probes.entries()) {
      const [low, high] = [probes[i - 1] ?? top, probes[i + 1] ?? top];
      const height = top.foot.distance;
      if (height < Math.max(low.foot.distance, high.foot.distance, 0.7 * greatest)) continue;
      greatest = Math.max(greatest, height);
      if (height > 1e-11 || peaks.length === 0) peaks.push({ piece, low, top, high });
    }
  }
  const highestFirst = (m: Peak, n: Peak): number => n.top.foot.distance - m.top.foot.distance;
  peaks = peaks.filter((peak, i) => i === 0 || peak.top.foot.distance >= 0.7 * greatest);
  for (const peak of peaks) climb(peak, target, 7);
  peaks = peaks.sort(highestFirst).slice(0, 4);
  for (const peak of peaks) climb(peak, target, 40);
  const { point, foot } = peaks.sort(highestFirst)[0].top;
  return { distance: foot.distance, from: point, to: foot.point };
}

/** The Hausdorff distance: the greater of the two one-sided ones. `from` lies on `a` and `to` on `b`. */
export function greatestDistance(a: readonly Contour[], b: readonly Contour[]): Deviation {
  const [there, back] = [farthestFrom(a, b), farthestFrom(b, a)];
  return there.distance >= back.distance ? there : { distance: back.distance, from: back.to, to: back.from };
}

/** Each point's way to the curve. */
export function pointDeviations(points: readonly Point[], curve: readonly Contour[]): Deviation[] {
  const target = allPieces(curve);
  return points.map((from) => {
    const foot = nearestOnContour(target, from);
    return { distance: foot.distance, from, to: foot.point };
  });
}

const RULE = gaussRule(4);

/** The continuous norm ∫|e|² ds along `from`, where e is the way to the nearest point of `to`, and its root mean. */
export function continuousNorm(from: readonly Contour[], to: readonly Contour[]): { integral: number; rms: number } {
  const target = allPieces(to);
  let integral = 0;
  for (const piece of allPieces(from).pieces) {
    const probes = probesAlong(piece, target, 0);
    for (let i = 1; i < probes.length; i++) {
      const width = probes[i].t - probes[i - 1].t;
      for (const [k, node] of RULE.nodes.entries()) {
        const [point, velocity] = derivativesAt(piece, probes[i - 1].t + width * node, 1);
        integral += RULE.weights[k] * width * norm(velocity) * nearestOnContour(target, point).distance ** 2;
      }
    }
  }
  const length = from.reduce((sum, contour) => sum + contourLength(contour), 0);
  return { integral, rms: length > 0 ? Math.sqrt(integral / length) : 0 };
}
