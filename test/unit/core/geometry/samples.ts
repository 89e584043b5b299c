// Curves to test with, and measures that share no code with the kernel.
import fc from "fast-check";
import { bezierPiece } from "#core/geometry/bezier.ts";

export type XY = readonly [number, number];

export const bezier = (coords: number[], weights?: number[], span?: number) =>
  bezierPiece(
    coords.flatMap((x, i) => (i % 2 ? [] : [[x, coords[i + 1]] as XY])),
    weights,
    span,
  );
export const line = (x0, y0, x1, y1) => ({ type: "line", from: [x0, y0], to: [x1, y1] }) as const;
export const arc = (x, y, radius, start = 0, sweep = 2 * Math.PI) =>
  ({ type: "arc", center: [x, y], radius, start, sweep }) as const;
export const ellipse = (x, y, a, b, start = 0, sweep = 2 * Math.PI) =>
  ({ type: "ellipse", center: [x, y], u: [a, 0], v: [0, b], start, sweep }) as const;
export const open = (...pieces) => ({ pieces, closed: false });
export const closed = (...pieces) => ({ pieces, closed: true });
export const polygon = (...points: XY[]) =>
  closed(...points.map((p, i) => line(...p, ...points[(i + 1) % points.length])));

/** y = x² on [−1, 1], times `size`. */
export const parabola = (size = 1) => bezier([-size, size, 0, -size, size, size]);
/** Stops at t = 1/2, at (50, 75). */
export const CUSP = bezier([0, 0, 100, 100, 0, 100, 100, 0]);
export const LOOP = bezier([0, 0, 150, 100, -50, 100, 100, 0]);

export const AWKWARD = {
  cusp: CUSP,
  "near cusp": bezier([0, 0, 100, 100, 0, 100.01, 100, 0]),
  loop: LOOP,
  "closed loop": bezier([0, 0, 90, 60, -90, 60, 0, 0]),
  "repeated points": bezier([0, 0, 0, 0, 40, 30, 40, 30]),
  "retracted handle": bezier([0, 0, 0, 0, 40, 30, 80, 0]),
  "three in one place": bezier([5, 5, 5, 5, 5, 5, 30, 10, 50, -20]),
  folded: bezier([0, 0, 90, 45, -40, -20, 30, 15]),
  "folded quadratic": bezier([20, 0, 10, 0, 30, 0]),
  "no length": bezier([3, 4, 3, 4, 3, 4, 3, 4]),
  "rational of no length": bezier([3, 4, 3, 4, 3, 4], [1, 2, 1]),
  "line of no length": line(1, 2, 1, 2),
  "arc of no sweep": arc(0, 0, 5, 1, 0),
  "arc of no radius": arc(2, 1, 0),
  "flat ellipse": ellipse(0, 0, 30, 0),
  "thin ellipse": ellipse(0, 0, 50, 0.01),
  "heavy weight": bezier([0, 0, 30, 50, 60, 0], [1, 1e8, 1]),
  "light weight": bezier([0, 0, 30, 50, 60, 0], [1, 1e-8, 1]),
  "uneven weights": bezier([0, 0, 10, 40, 50, 45, 60, 0], [1e-4, 1, 1e4, 1]),
  "degree 25": bezier(Array.from({ length: 52 }, (_, i) => (i % 2 ? 40 * Math.sin(i * i) : 2 * i))),
  tiny: bezier([0, 0, 1e-7, 2e-7, 3e-7, -1e-7, 4e-7, 0]),
  far: bezier([0, 0, 10, 40, 50, -30, 60, 0].map((value) => value + 9.9e8)),
  "far rational": bezier(
    [0, 0, 10, 40, 50, -30, 60, 0].map((value) => value - 9.9e8),
    [1, 3, 0.5, 1],
  ),
};

export function evaluate(piece, t: number): XY {
  if (piece.type === "line") return [0, 1].map((k) => (1 - t) * piece.from[k] + t * piece.to[k]) as any;
  if (piece.type !== "bezier") {
    const [u, v] =
      piece.type === "arc"
        ? [
            [piece.radius, 0],
            [0, piece.radius],
          ]
        : [piece.u, piece.v];
    const angle = piece.start + t * piece.sweep;
    return [0, 1].map((k) => piece.center[k] + u[k] * Math.cos(angle) + v[k] * Math.sin(angle)) as any;
  }
  const n = piece.coords.length / 2 - 1;
  let [x, y, w, binomial] = [0, 0, 0, 1];
  for (let i = 0; i <= n; binomial *= (n - i) / ++i) {
    const share = binomial * t ** i * (1 - t) ** (n - i) * (piece.weights?.[i] ?? 1);
    x += share * (piece.coords[2 * i] - piece.coords[0]);
    y += share * (piece.coords[2 * i + 1] - piece.coords[1]);
    w += share;
  }
  return [piece.coords[0] + x / w, piece.coords[1] + y / w];
}

export const apart = (p: XY, q: XY) => Math.sqrt((p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2);

function toChord(p: XY, a: XY, b: XY) {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const t = Math.min(1, Math.max(0, ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy) || 0));
  return Math.sqrt((p[0] - a[0] - t * dx) ** 2 + (p[1] - a[1] - t * dy) ** 2);
}

/** Points of a function on [from, to], so close that their chords stray about `sag`. */
export function trace(curve: (t: number) => XY, from: number, to: number, sag: number, steps = 37): XY[] {
  const points = [curve(from)];
  const walk = (low, high, end, depth) => {
    const [start, middle] = [points.at(-1)!, curve((low + high) / 2)];
    const uneven = Math.max(apart(start, middle), apart(middle, end)) > 0.7 * apart(start, end) + 100 * sag;
    const flat = () => [0.5, 0.1, 0.9].every((part) => toChord(curve(low + part * (high - low)), start, end) <= sag);
    if (depth > 50 || (depth > 1 && !uneven && flat())) return void points.push(end);
    walk(low, (low + high) / 2, middle, depth + 1);
    walk((low + high) / 2, high, end, depth + 1);
  };
  const place = (i) => (i === steps ? to : from + ((to - from) * i) / steps);
  for (let i = 1; i <= steps; i++) walk(place(i - 1), place(i), curve(place(i)), 0);
  return points;
}

export const tracePieces = (pieces: readonly any[], sag: number) =>
  pieces.flatMap((piece) => trace((t) => evaluate(piece, t), 0, 1, sag, pieces.length > 8 ? 3 : 37));

export const polylineLength = (points: XY[]) => points.reduce((sum, p, i) => sum + (i && apart(p, points[i - 1])), 0);

export const toPolyline = (p: XY, points: XY[]) =>
  points.reduce((least, q, i) => Math.min(least, toChord(p, points[i - 1] ?? q, q)), Infinity);

/** How many vertices and chord middles of either polyline lie farther than `limit` from the other. */
export function strays(first: XY[], second: XY[], limit: number): number {
  const oneWay = (from: XY[], to: XY[]) => {
    let at = 0;
    const isNear = (p: XY) => {
      for (let step = 0; step < 2 * to.length; step++) {
        const i = at + (step % 2 ? (step + 1) / 2 : -step / 2);
        if (i < 0 || i >= to.length || !(toChord(p, to[i], to[i + 1] ?? to[i]) <= limit)) continue;
        at = i;
        return true;
      }
      return false;
    };
    const middle = (p: XY, q: XY): XY => [(p[0] + q[0]) / 2, (p[1] + q[1]) / 2];
    return from.filter((p, i) => !isNear(p) || !isNear(middle(p, from[i + 1] ?? p))).length;
  };
  return oneWay(first, second) + oneWay(second, first);
}

const between = (low: number, high: number) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((n) => low + ((high - low) * n) / 1e6);
export const coordinate = between(-100, 100);
export const share = between(0, 1);
const coords = (count: number) => fc.array(coordinate, { minLength: 2 * count, maxLength: 2 * count });
export const anyCubic = coords(4).map((values) => bezier(values));
export const anyBezier = fc
  .integer({ min: 3, max: 8 })
  .chain((count) =>
    fc
      .tuple(
        coords(count),
        fc.option(fc.array(between(0.2, 5), { minLength: count, maxLength: count }), { freq: 2, nil: undefined }),
      )
      .map(([values, weights]) => bezier(values, weights)),
  );
const turn = between(-6.28, 6.28);
export const anyPiece = fc.oneof(
  anyCubic,
  anyBezier,
  coords(2).map(([a, b, c, d]) => line(a, b, c, d)),
  fc.tuple(coordinate, coordinate, between(1, 100), turn, turn).map((values) => arc(...values)),
  fc
    .tuple(coords(3), turn, turn)
    .map(([[a, b, c, d, e, f], start, sweep]) => ({ ...ellipse(a, b, 0, 0, start, sweep), u: [c, d], v: [e, f] })),
) as fc.Arbitrary<any>;

/** The closed uniform cubic B-spline round a wavy ring, from its Bézier points. */
export function ring(count: number, wave = 0.2, phase = 0) {
  const net = (i: number) => {
    const angle = (2 * Math.PI * (i % count)) / count;
    const reach = 40 * (1 + wave * Math.sin(3 * angle + phase));
    return [reach * Math.cos(angle), reach * Math.sin(angle)];
  };
  const mix = (i: number, ...shares: number[]) =>
    [0, 1].map((k) => shares.reduce((sum, s, j) => sum + (s * net(i + j)[k]) / 6, 0));
  return closed(
    ...Array.from({ length: count }, (_, i) =>
      bezier([...mix(i, 1, 4, 1), ...mix(i + 1, 4, 2), ...mix(i + 1, 2, 4), ...mix(i + 1, 1, 4, 1)]),
    ),
  );
}
