import { createRequire } from "node:module";
import { bezierPiece } from "#core/geometry/bezier.ts";
import type { Point } from "#core/geometry/point.ts";
import { seededRandom } from "./row.ts";

const require = createRequire(import.meta.url);

function loadPaper() {
  return require("paper/dist/paper-core.js");
}

export function loadVerb() {
  Object.assign(globalThis, { window: globalThis });
  return require("verb-nurbs");
}

export function randomPoints(count: number, seed: number): Point[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => [100 * random(), 100 * random()]);
}

/** The same cubics for both sides, with control points anywhere in a 100 mm square, so with loops and tight bends. */
export function randomCubics(count: number) {
  const paper = loadPaper();
  const points = randomPoints(4 * count, 1);
  const nets = Array.from({ length: count }, (_, i) => points.slice(4 * i, 4 * i + 4));
  return {
    paper,
    ours: nets.map((net) => bezierPiece(net)),
    theirs: nets.map((net) => new paper.Curve(...net.flat())),
  };
}
