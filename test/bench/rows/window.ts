import type { Row } from "../row.ts";
import { againstKonva, amongShapes } from "../window/measure.ts";

/** Three rows share each run of the app. */
function once<T>(measure: (quick: boolean) => Promise<T>) {
  let result: Promise<T> | undefined;
  return (quick: boolean) => (result ??= measure(quick));
}

const frames = once(againstKonva);
const growth = once(async (quick) => [await amongShapes(100_000, quick), await amongShapes(1000, quick)]);
const inSeconds = ([batten, other]: number[]) => ({ batten: batten / 1000, other: other / 1000 });

const frameRow = (name: "redraw" | "pan" | "drag", work: string, atLeast: number): Row => ({
  name,
  work,
  against: "Konva with a node for each curve",
  target: { atLeast },
  measure: async ({ quick }) => inSeconds((await frames(quick))[name]),
});

const growthRow = (name: "drag" | "pick" | "undo", work: string): Row => ({
  name: `${name}-100k`,
  work: `${work} among 100,000 shapes`,
  against: "the same among 1,000",
  target: { atMost: 2 },
  measure: async ({ quick }) => inSeconds((await growth(quick)).map((times) => times[name])),
});

export default [
  frameRow("redraw", "a full redraw of 10,000 curves", 5),
  frameRow("pan", "a frame of pan or zoom on 10,000 curves", 10),
  frameRow("drag", "a frame of dragging one point among 10,000 curves", 20),
  growthRow("drag", "a frame of dragging a point"),
  growthRow("pick", "a click that selects"),
  growthRow("undo", "an undo step"),
];
