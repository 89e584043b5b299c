import type { Drawing } from "#core/drawing/drawing.ts";
import { boxOfEntry, type IndexedShape } from "#core/drawing/spatial-index.ts";
import { type Box, boxesOverlap, growBox, uniteBoxes } from "#core/geometry/box.ts";
import { createMemo, createRoot, createSignal, onCleanup } from "solid-js";
import { committed, drawing } from "../state/document.ts";
import { sceneIndex, watchScene } from "../state/scene.ts";
import { toScreen, toWorld, type View } from "../state/view.ts";
import { type Batch, batchesOf, paintShapes, type ShapeColors, shapeColors, strokeEntries } from "./paint-shapes.ts";
import { CURVE_WIDTH, type Painter } from "./painter.ts";
import type { Theme } from "./theme.ts";

/** A redraw slower than this waits for the pan or zoom to rest, while the old bitmap is slid and stretched. */
const FRAME_BUDGET_MS = 10;
const REST_MS = 140;
/** Above this many shapes in view, hairlines: they are clearer there, and several times quicker to draw. */
const CROWDED = 1500;
const MOST_PATCHES = 16;
/** A view of more shapes than this fills in over several frames, so that the window keeps answering. */
const SHAPES_A_FRAME = 12_000;

/** The ids of shapes that the preview changes. They leave the bitmap, and the selection layer paints them. */
export const liveIds: () => ReadonlySet<string> = createRoot(() =>
  createMemo(
    () => {
      const [shown, kept] = [drawing(), committed()];
      const ids = new Set(shown.shapes.changesSince(kept.shapes).map(({ before, after }) => (before ?? after)!.id));
      if (shown.parameters !== kept.parameters) for (const id of sceneIndex().usingParameters) ids.add(id);
      return ids;
    },
    new Set<string>(),
    { equals: (a, b) => a.size === b.size && [...a].every((id) => b.has(id)) },
  ),
);

interface Painted {
  readonly view: View;
  readonly theme: Theme;
  readonly layers: Drawing["layers"];
  readonly surface: number;
  readonly width: number;
  readonly milliseconds: number;
  live: ReadonlySet<string>;
  colors: ShapeColors;
}

function recoloredIds(before: ShapeColors, after: ShapeColors): string[] {
  const differing = (a: ReadonlyMap<string, string>, b: ReadonlyMap<string, string>): string[] =>
    a === b ? [] : [...a.keys()].filter((id) => a.get(id) !== b.get(id));
  return after.flatMap((colors, i) => [...differing(colors, before[i]), ...differing(before[i], colors)]);
}

/**
 * The committed drawing, kept as a bitmap. An edit repaints only the patches that it touches.
 * `surface` changes when the canvas has been wiped.
 */
export function createDrawingPainter(canvas: HTMLCanvasElement, surface: () => number): (painter: Painter) => void {
  const [restingView, setRestingView] = createSignal<View>();
  const [slice, setSlice] = createSignal(0);
  let painted: Painted | undefined;
  let backlog: Batch[] = [];
  let stale: Box[] = [];
  let restTimer: ReturnType<typeof setTimeout> | undefined;
  onCleanup(watchScene((changed) => (stale = stale.concat(changed.map(boxOfEntry)))));
  onCleanup(() => clearTimeout(restTimer));
  canvas.style.transformOrigin = "0 0";

  const stillEntries = (box: Box): IndexedShape[] => {
    const [found, live] = [sceneIndex().search(box), liveIds()];
    return live.size > 0 ? found.filter(({ shape }) => !live.has(shape.id)) : found;
  };

  /** An edit may have overtaken an entry that was waiting; its patch has then been painted already. */
  const paintBacklog = (painter: Painter, mayBeStale: boolean): void => {
    const [index, live] = [sceneIndex(), liveIds()];
    const isCurrent = (entry: IndexedShape): boolean =>
      index.get(entry.shape.id) === entry && !live.has(entry.shape.id);
    for (let room = SHAPES_A_FRAME; room > 0 && backlog.length > 0;) {
      const due = backlog[0].entries.splice(0, room);
      strokeEntries(painter, mayBeStale ? due.filter(isCurrent) : due, backlog[0].style);
      room -= due.length;
      if (backlog[0].entries.length === 0) backlog.shift();
    }
    if (backlog.length > 0) setTimeout(() => setSlice((count) => count + 1));
  };

  const paintAll = (painter: Painter): void => {
    const started = performance.now();
    const { view, theme, context } = painter;
    const entries = stillEntries(painter.box);
    const width = entries.length > CROWDED ? 1 / devicePixelRatio : CURVE_WIDTH;
    context.clearRect(0, 0, view.width, view.height);
    backlog = batchesOf(painter, drawing(), entries, width);
    paintBacklog(painter, false);
    canvas.style.transform = "";
    // The canvas rasterises later, so the time spent here understates a crowded view.
    const milliseconds = Math.max(performance.now() - started, entries.length / 100);
    const { layers } = drawing();
    painted = { view, theme, layers, surface: surface(), width, milliseconds, live: liveIds(), colors: shapeColors() };
  };

  const paintPatch = (painter: Painter, box: Box, width: number): void => {
    const { context, view } = painter;
    const whole = (value: number, limit: number): number =>
      Math.round(Math.min(limit, Math.max(0, value)) * devicePixelRatio) / devicePixelRatio;
    const [from, to] = [painter.toScreen([box[0], box[3]]), painter.toScreen([box[2], box[1]])];
    const [left, top] = [whole(from[0] - 4, view.width), whole(from[1] - 4, view.height)];
    const [right, bottom] = [whole(to[0] + 4, view.width), whole(to[1] + 4, view.height)];
    const patch: Box = [...toWorld([left, bottom], view), ...toWorld([right, top], view)];
    context.save();
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    context.clip();
    context.clearRect(left, top, right - left, bottom - top);
    paintShapes(painter, drawing(), stillEntries(growBox(patch, 3 / view.scale)), width);
    context.restore();
  };

  const slide = (from: View, to: View): void => {
    const [x, y] = toScreen(toWorld([0, 0], from), to);
    canvas.style.transform = `translate(${x}px, ${y}px) scale(${to.scale / from.scale})`;
    clearTimeout(restTimer);
    restTimer = setTimeout(() => setRestingView(to), REST_MS);
  };

  return (painter) => {
    const [index, live, colors, { layers }, { view }] = [sceneIndex(), liveIds(), shapeColors(), drawing(), painter];
    slice();
    const old = painted;
    const sameSurface = old?.view.width === view.width && old.view.height === view.height && old.surface === surface();
    const patches = stale;
    stale = [];
    if (!old || !sameSurface || old.theme !== painter.theme || old.layers !== layers) return paintAll(painter);

    const switched = old.live === live ? [] : [...old.live, ...live].filter((id) => old.live.has(id) !== live.has(id));
    for (const id of switched.concat(recoloredIds(old.colors, colors))) {
      const entry = index.get(id);
      if (entry) patches.push(boxOfEntry(entry));
    }
    if (old.view !== view) {
      const canWait = old.milliseconds > FRAME_BUDGET_MS && patches.length === 0 && restingView() !== view;
      return canWait ? slide(old.view, view) : paintAll(painter);
    }
    Object.assign(old, { live, colors });
    const seen = patches.filter((box) => boxesOverlap(box, painter.box));
    if (seen.length > CROWDED) return paintAll(painter);
    for (const box of seen.length > MOST_PATCHES ? [seen.reduce(uniteBoxes)] : seen)
      paintPatch(painter, box, old.width);
    paintBacklog(painter, true);
  };
}
