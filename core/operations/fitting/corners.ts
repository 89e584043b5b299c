import { addScaled, angleBetween, clamp, cross, distance, type Point, subtract } from "../../geometry/point.ts";
import { Track } from "./run.ts";

function turnAt(before: Point, at: Point, after: Point): number {
  return angleBetween(subtract(at, before), subtract(after, at));
}

/**
 * The standard deviation of points across the smooth curve that they follow. Each point's offset from its neighbours'
 * chord is compared with what the curvature on either side predicts; a quantile ignores corners.
 */
export function scatterOf(points: readonly Point[]): number {
  if (points.length < 8) return 0;
  const steps = points.slice(1).map((point, i) => distance(points[i], point));
  const bends = steps.slice(1).map((_, i) => {
    return (2 * Math.sin(turnAt(points[i], points[i + 1], points[i + 2]))) / distance(points[i], points[i + 2]) || 0;
  });
  const offsets = bends.slice(1, -1).map((bend, i) => {
    const [before, after] = [steps[i + 1], steps[i + 2]];
    const expected = (bends[i] * after + bends[i + 2] * before) / (before + after);
    return (Math.abs(bend - expected) * before * after) / 2 || 0;
  });
  // For normal noise on even steps, 60% of these offsets lie below 1.76 deviations.
  return Float64Array.from(offsets).sort()[Math.floor(0.6 * offsets.length)] / 1.76;
}

/** A nose drawn with few points turns sharply too, but the turn builds up toward it, or the points crowd there. */
function isCoarseNose(track: Track, turns: readonly number[], index: number, angle: number, scatter: number): boolean {
  const count = turns.length;
  const wrap = (i: number): number => (track.closed ? (i + 4 * count) % count : clamp(i, 0, count - 1));
  const turn = (i: number): number => turns[wrap(i)] * Math.sign(turns[index]);
  const step = (i: number): number => distance(track.points[wrap(i)], track.points[wrap(i + 1)]);
  let [first, last] = [index, index];
  while (turn(first - 1) > angle && last - first < 4) first--;
  while (turn(last + 1) > angle && last - first < 4) last++;
  const peak = Math.max(...Array.from({ length: last - first + 1 }, (_, i) => turn(first + i)));
  const flank = Math.min(turn(first - 1), turn(last + 1));
  const builds = flank > Math.max(peak / 12, (8 * scatter) / step(first - 1));
  const crowds = step(first - 1) + step(last) < 0.85 * (step(first - 2) + step(last + 1));
  const tapers = [turn(first - 2) / turn(first - 1), turn(last + 2) / turn(last + 1)].every((r) => r > 0 && r < 0.7);
  const even = Math.max(step(first), step(last - 1)) < 3 * Math.min(step(first - 1), step(last));
  return last - first < 4 && peak < 0.55 * Math.PI && builds && even && (crowds || tapers || flank > peak / 3);
}

/**
 * For each vertex of a polygon, whether it turns by more than `angle`. Where the points are noisy the turn is taken
 * over a stretch long enough to drown the noise, and must not grow much over twice that stretch, as a bend's would.
 */
export function findCorners(points: readonly Point[], closed: boolean, angle: number, tolerance: number): boolean[] {
  const track = new Track(points, closed);
  const { lengths } = track;
  const count = points.length;
  const scatter = Math.min(scatterOf(points), tolerance / 2);
  const reach = Math.min((12 * scatter) / Math.min(angle, 1), track.length / 8);
  const stepBefore = (i: number): number => distance(points.at(i - 1)!, points[i]);
  const stepAfter = (i: number): number => distance(points[i], points[(i + 1) % count]);
  const turnOver = (i: number, stretch: number): number =>
    turnAt(
      track.pointAt(lengths[i] - Math.max(stretch, stepBefore(i))),
      points[i],
      track.pointAt(lengths[i] + Math.max(stretch, stepAfter(i))),
    );
  const nearEnd = (i: number): boolean => !closed && Math.min(lengths[i], track.length - lengths[i]) <= reach / 2;
  const turns = points.map((_, i) => (nearEnd(i) ? 0 : turnOver(i, reach)));
  const isSharpestNearby = (i: number, way: number): boolean => {
    for (let j = (i + way + count) % count; j !== i; j = (j + way + count) % count) {
      const apart = Math.abs(lengths[j] - lengths[i]);
      if ((closed ? Math.min(apart, track.length - apart) : apart) > reach) break;
      if (Math.abs(turns[j]) > Math.abs(turns[i]) || (Math.abs(turns[j]) === Math.abs(turns[i]) && j < i)) return false;
    }
    return true;
  };
  return turns.map((turn, i) => {
    if (Math.abs(turn) <= angle + 1e-9 || !isSharpestNearby(i, -1) || !isSharpestNearby(i, 1)) return false;
    if (Math.max(stepBefore(i), stepAfter(i)) >= reach) return !isCoarseNose(track, turns, i, angle, scatter);
    return Math.abs(turn) >= 0.75 * Math.abs(turnOver(i, 2 * reach));
  });
}

/**
 * Points taken at even steps miss a corner, and the chord across it shares its turn between two of them. For each such
 * chord, by its index, this gives the corner: where the chords before and after it would meet.
 */
export function findSkippedCorners(
  points: readonly Point[],
  closed: boolean,
  angle: number,
  tolerance: number,
): Map<number, Point> {
  const scatter = Math.min(scatterOf(points), tolerance / 2);
  const corners = new Map<number, Point>();
  for (let i = closed ? 0 : 2; points.length > 11 && i < points.length - (closed ? 0 : 3); i++) {
    const near = [-2, -1, 0, 1, 2, 3].map((k) => points[(i + k + points.length) % points.length]);
    const [early, first, second, late] = [1, 2, 3, 4].map((k) => turnAt(near[k - 1], near[k], near[k + 1]));
    const turn = Math.abs(first + second);
    if (turn <= angle || turn > 0.85 * Math.PI || Math.min(first / second, second / first) < 0.1) continue;
    const [chord, ...steps] = [2, 0, 1, 3, 4].map((k) => distance(near[k], near[k + 1]));
    const step = Math.min(...steps);
    const even = Math.max(...steps) < 1.5 * step && chord < 1.2 * step + 4 * scatter;
    const jitter = (7 * scatter) / step;
    if (!even || jitter > turn / 2 || Math.max(Math.abs(early), Math.abs(late)) > Math.max(turn / 8, jitter)) continue;
    const [arriving, leaving] = [subtract(near[2], near[1]), subtract(near[4], near[3])];
    const corner = addScaled(near[2], arriving, cross(subtract(near[3], near[2]), leaving) / cross(arriving, leaving));
    if (!corners.has(i - 1)) corners.set(i, corner);
  }
  return corners;
}
