import { isEditable } from "#core/drawing/drawing.ts";
import type { Hit } from "#core/drawing/picking.ts";
import { InputError } from "#core/errors.ts";
import { contourLength, lengthAtParameter } from "#core/geometry/length.ts";
import { distance, dot, type Point } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";
import {
  type EndName,
  type Frame,
  frameOnContour,
  outwardFrame,
  reverseFrame,
} from "#core/operations/matching/frames.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { createComputed, createMemo, createSignal, on } from "solid-js";
import type { Painter } from "../../canvas/painter.ts";
import { committed } from "../../state/document.ts";
import { contoursOf, pickAt } from "../../state/scene.ts";
import { selectedShapes } from "../../state/selection.ts";
import { pointer } from "../../state/tool.ts";
import type { Tool } from "../tool.ts";

/** A place on a curve from which another is to carry on, in the direction of its frame. */
export interface Place {
  readonly shape: Shape;
  readonly contour: Contour;
  /** Undefined for a place along the curve. */
  readonly end?: EndName;
  readonly frame: Frame;
}

export type Pair = readonly [first: Place & { readonly end: EndName }, second: Place];

interface PairRules {
  /** For the first click, the second, and once both are made. */
  readonly prompts: readonly [string, string, string];
  /** Whether the first curve is changed, and so must not be on a locked layer. */
  readonly changesFirst: boolean;
  /** Whether the second place may lie anywhere along its curve. On a closed one it always does. */
  anywhere(): boolean;
  /** The way in which a frame along the second curve should rather point. */
  heading(first: Frame, second: Frame): Point;
}

export interface PairPicker {
  /** With the second place under the pointer until it has been clicked. */
  pair(): Pair | undefined;
  isChosen(): boolean;
  readonly tool: Tool;
}

function endPlace(shape: Shape, contour: Contour, end: EndName): Pair[0] {
  return { shape, contour, end, frame: outwardFrame(contour, end) };
}

function nearerEnd({ shape, contour, t }: Hit): Pair[0] {
  return endPlace(shape, contour, 2 * lengthAtParameter(contour, t) < contourLength(contour) ? "start" : "end");
}

/** Of two selected open curves, the ends that are nearest each other. */
function pairInSelection(): Pair | undefined {
  if (selectedShapes().length !== 2) return undefined;
  const [firsts, seconds] = selectedShapes().map((shape) =>
    contoursOf(shape).flatMap((contour) =>
      contour.closed ? [] : [endPlace(shape, contour, "start"), endPlace(shape, contour, "end")],
    ),
  );
  const gap = ([first, second]: Pair): number => distance(first.frame.point, second.frame.point);
  return firsts.flatMap((first) => seconds.map((second): Pair => [first, second])).sort((a, b) => gap(a) - gap(b))[0];
}

function samePlace(a: Place | undefined, b: Place | undefined): boolean {
  return a === b || (a?.end !== undefined && a.contour === b?.contour && a.end === b.end);
}

function paintPlace(painter: Painter, place: Place | undefined): void {
  if (!place) return;
  painter.contours([place.contour], { width: 4, opacity: 0.25 });
  painter.marker(place.frame.point, "circle", { size: 9, width: 2 });
}

/** Two clicks, each near the end of a curve. */
export function createPairPicker(rules: PairRules): PairPicker {
  const selected = pairInSelection();
  const [first, setFirst] = createSignal(selected?.[0]);
  const [second, setSecond] = createSignal(selected?.[1]);
  const clear = (): void => {
    setSecond(undefined);
    setFirst(undefined);
  };
  createComputed(on(committed, clear, { defer: true }));

  const hitAt = (at: Point): Hit | undefined =>
    pickAt(at, (shape) => !!first() || !rules.changesFirst || isEditable(committed(), shape));
  const placeAt = (at: Point): Place | undefined => {
    const [hit, from] = [hitAt(at), first()];
    if (!hit || contourLength(hit.contour) === 0) return undefined;
    if (!from) return hit.contour.closed ? undefined : nearerEnd(hit);
    if (!hit.contour.closed && !rules.anywhere()) return samePlace(nearerEnd(hit), from) ? undefined : nearerEnd(hit);
    const frame = frameOnContour(hit.contour, hit.t);
    const forward = dot(frame.tangent, rules.heading(from.frame, frame)) >= 0;
    return { shape: hit.shape, contour: hit.contour, frame: forward ? frame : reverseFrame(frame) };
  };
  const hovered = createMemo(() => pointer() && placeAt(pointer()!.raw), undefined, { equals: samePlace });
  const other = createMemo(() => second() ?? hovered());
  const pair = createMemo((): Pair | undefined => first() && other() && [first()!, other()!]);
  const back = (): boolean => {
    const had = first() !== undefined;
    if (second()) setSecond(undefined);
    else setFirst(undefined);
    return had;
  };

  const tool: Tool = {
    prompt: () => rules.prompts[second() ? 2 : first() ? 1 : 0],
    cursor: () => "default",
    down({ raw }) {
      const place = placeAt(raw);
      if (!place && !first() && hitAt(raw)?.contour.closed)
        throw new InputError("a closed curve has no end; split it first");
      if (place && first()) setSecond(place);
      else if (place?.end) setFirst({ ...place, end: place.end });
    },
    back,
    cancel() {
      const had = first() !== undefined;
      clear();
      return had;
    },
    paint(painter) {
      for (const place of [first(), second(), hovered()]) paintPlace(painter, place);
    },
  };
  return { pair, isChosen: () => second() !== undefined, tool };
}
