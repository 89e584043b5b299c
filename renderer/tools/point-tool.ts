import { pointToward } from "#core/drawing/typed-point.ts";
import { InputError, orNothing } from "#core/errors.ts";
import { angleOf, distance, type Point, samePoint, subtract } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import { kindOf, parseShape, type Recipe } from "#core/shapes/shape.ts";
import { toDegrees } from "#core/units.ts";
import { createEffect, createSignal, onCleanup } from "solid-js";
import type { Painter } from "../canvas/painter.ts";
import { forgetSnaps } from "../snaps/snap.ts";
import { committed } from "../state/document.ts";
import type { PlacedPoint } from "../state/intent.ts";
import { drawableLayer, drawShapes } from "../state/layers.ts";
import { formatAngle, formatLength } from "../state/numbers.ts";
import { PICK_REACH } from "../state/scene.ts";
import { pointer } from "../state/tool.ts";
import { pixels, view } from "../state/view.ts";
import type { Pointer, Tool } from "./tool.ts";
import { typedSize } from "./typed-size.ts";

/** The shape that the next click would make, and the points it comes from; the last is the pointer's. */
export interface Draft {
  readonly recipe: Recipe;
  readonly placed: readonly PlacedPoint[];
}

export const [draft, setDraft] = createSignal<Draft>();

export interface PointToolSpec extends Pick<Tool, "Options"> {
  /** For the undo step. */
  readonly label: string;
  /** What to ask for when so many points are placed. The last one stands for all later counts. */
  readonly prompts: readonly string[];
  /** It finishes by itself at this many points; without it, at Enter or a double click. */
  readonly count?: number;
  /** The fewest points that Enter accepts; two if left out. */
  readonly least?: number;
  /** A click on the first point closes it. */
  readonly closable?: boolean;
  /** Also called for the preview, with the pointer as the last point. Undefined or an InputError: no shape yet. */
  build(points: readonly Point[], closed: boolean): Recipe | undefined;
  /** The figures shown by the pointer; the last leg's length and angle if left out. */
  readout?(points: readonly Point[]): string | undefined;
  /** The point to measure from; the last one if left out. */
  from?(points: readonly Point[]): Point | undefined;
  /** Reads typed text that is not a plain point, such as a diameter, as the next point. */
  typed?(text: string, points: readonly Point[]): Point | undefined;
}

/** A little over the mean in a label, in pixels. */
const CHARACTER_WIDTH = 6.5;

export function legReadout(from: Point, to: Point): string {
  return `${formatLength(distance(from, to), 2)}   ${formatAngle(toDegrees(angleOf(subtract(to, from))), 3)}`;
}

/** Below and right of the point, or on its other side at the edge of the canvas. */
export function paintReadout(painter: Painter, at: Point, text: string | undefined): void {
  if (!text) return;
  const [x, y] = painter.toScreen(at);
  const flips = x + 24 + CHARACTER_WIDTH * text.length > view().width;
  painter.label(at, text, {
    offset: [flips ? -14 : 14, y + 32 > view().height ? -34 : 20],
    align: flips ? "right" : "left",
  });
}

/** A preview of a recipe that may not be valid yet. Returns whether there was a curve to show. */
export function paintRecipe(painter: Painter, recipe: Recipe | undefined): boolean {
  const contours = recipe ? validContours(recipe) : [];
  if (contours.length === 0) return false;
  painter.polylines(kindOf(recipe!).guides?.(recipe!) ?? [], { color: painter.theme.muted, dash: [3, 3] });
  painter.contours(contours);
  return true;
}

function validContours(recipe: Recipe): readonly Contour[] {
  return orNothing(() => geometryOf(parseShape({ ...recipe, id: "", layer: "" }), committed())) ?? [];
}

/** For a tool whose first point is a centre: the point at the typed radius, toward the pointer. */
export function typedRadius(text: string, [center]: readonly Point[]): Point | undefined {
  const radius = center && typedSize(text, "radius");
  return radius ? pointToward(center, pointer()?.at, radius) : undefined;
}

export function isNear(a: Point, b: Point): boolean {
  return distance(a, b) <= pixels(PICK_REACH);
}

/** A tool that makes one shape from clicked or typed points, with a live preview, and then starts afresh. */
export function createPointTool(spec: PointToolSpec): Tool {
  const [placed, setPlaced] = createSignal<readonly PlacedPoint[]>([]);
  const points = (): Point[] => placed().map(({ at }) => at);
  const least = spec.least ?? 2;
  let press: Pointer | undefined;

  const closesAt = (place: Pointer): boolean =>
    spec.closable === true &&
    placed().length >= Math.max(3, least) &&
    (place.typed ? samePoint : isNear)(place.at, points()[0]);

  const reset = (): boolean => {
    const had = placed().length > 0;
    setPlaced([]);
    forgetSnaps();
    return had;
  };

  const complete = (all: readonly PlacedPoint[], closed: boolean): void => {
    const recipe = spec.build(
      all.map(({ at }) => at),
      closed,
    );
    if (!recipe) throw new InputError("these points give no shape; pick another");
    drawShapes(spec.label, [recipe], { placed: all });
    reset();
  };

  const place = (next: PlacedPoint): void => {
    drawableLayer();
    const all = [...placed(), next];
    if (all.length === spec.count) complete(all, false);
    else setPlaced(all);
  };

  const repeatsLast = ({ at, raw, typed }: Pointer): boolean => {
    const last = points().at(-1);
    return last !== undefined && (samePoint(last, at) || (!typed && distance(last, raw) < pixels(3)));
  };

  createEffect(() => {
    const now = pointer();
    const closed = now !== undefined && closesAt(now);
    const all = !now || closed || repeatsLast(now) ? placed() : [...placed(), now];
    const recipe =
      all.length > 1
        ? orNothing(() =>
            spec.build(
              all.map(({ at }) => at),
              closed,
            ),
          )
        : undefined;
    setDraft(recipe && { recipe, placed: all });
  });
  onCleanup(() => {
    setDraft(undefined);
    forgetSnaps();
  });

  return {
    Options: spec.Options,
    prompt: () => spec.prompts[Math.min(placed().length, spec.prompts.length - 1)],
    snap: () => ({ from: (placed().length > 0 && spec.from?.(points())) || points().at(-1), points: points() }),
    down(at) {
      press = placed().length === 0 ? at : undefined;
      if (closesAt(at)) complete(placed(), true);
      else if (!repeatsLast(at)) place(at);
      else if (at.typed) throw new InputError("that is the last point again");
    },
    up(at) {
      // Dragging out from the first point places the second.
      if (press && placed().length === 1 && distance(press.screen, at.screen) > 3 * PICK_REACH) place(at);
      press = undefined;
    },
    typed(text) {
      const at = spec.typed?.(text, points());
      if (at) place({ at, typed: true });
      return at !== undefined;
    },
    doubleClick() {
      if (spec.count === undefined && placed().length >= least) complete(placed(), false);
    },
    finish() {
      if (placed().length === 0) return;
      const wanted = spec.count ?? least;
      if (placed().length < wanted) throw new InputError(`this needs ${spec.count ? "" : "at least "}${wanted} points`);
      complete(placed(), false);
    },
    back() {
      const had = placed().length > 0;
      setPlaced((all) => all.slice(0, -1));
      return had;
    },
    cancel: reset,
    paint(painter) {
      const now = pointer();
      if (placed().length === 0) return;
      const all = now ? [...points(), now.at] : points();
      if (!paintRecipe(painter, draft()?.recipe)) painter.polylines([all], { dash: [3, 3] });
      painter.markers(points(), "square");
      if (now && closesAt(now)) painter.marker(all[0], "circle", { size: 14, fill: "transparent" });
      else if (now) paintReadout(painter, now.at, spec.readout?.(all) ?? legReadout(all.at(-2)!, now.at));
    },
  };
}
