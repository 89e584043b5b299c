// Reverse, Join, Explode and Split at crossings leave the curves looking as they did, so marks show what they did.
import { endOf, pointOnContour, startOf, tangentOnContour } from "#core/geometry/contour.ts";
import { contourLength, parameterAtLength } from "#core/geometry/length.ts";
import { addScaled, perpendicular } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";
import { chainContours } from "#core/operations/chain.ts";
import { createSignal } from "solid-js";
import type { Painter } from "../canvas/painter.ts";
import { drawing } from "../state/document.ts";
import { contoursOf } from "../state/scene.ts";
import { selectedShapes, selection } from "../state/selection.ts";
import { BOLD } from "./preview.ts";

const MOST_SHAPES_MARKED = 500;

type Paint = (painter: Painter) => void;

export function directionMarks(contours: readonly Contour[]): Paint {
  const places = contours.flatMap((contour) =>
    [1 / 6, 1 / 2, 5 / 6].map((share) => {
      const t = parameterAtLength(contour, share * contourLength(contour));
      return [pointOnContour(contour, t), tangentOnContour(contour, t)];
    }),
  );
  return (painter) => {
    const size = 5 / painter.view.scale;
    const arrows = places.map(([point, heading]) => {
      const barb = (side: number) => addScaled(addScaled(point, heading, -size), perpendicular(heading), side * size);
      return [barb(1), addScaled(point, heading, size), barb(-1)];
    });
    painter.polylines(arrows, { width: 2 });
    painter.markers(contours.map(startOf), "circle", { size: 13, fill: "transparent" });
  };
}

function ringEnds(painter: Painter, contours: readonly Contour[]): void {
  const ends = contours.flatMap((contour) => (contour.closed ? [] : [startOf(contour), endOf(contour)]));
  painter.markers(ends, "circle", { size: 15, width: 2, color: painter.theme.warning, fill: "transparent" });
}

/** Shades what is closed, and rings each end that is still loose. */
export function joinMarks(contours: readonly Contour[]): Paint {
  const loops = contours.filter(({ closed }) => closed);
  return (painter) => {
    painter.fill(loops);
    ringEnds(painter, contours);
  };
}

/** Two colours by turns along each chain. They cannot tell apart four parts that meet, so cuts are ringed. */
export function partMarks(contours: readonly Contour[]): Paint {
  const chains = chainContours(contours);
  const [even, odd] = [0, 1].map((turn) =>
    chains.flatMap(({ links }) => links.filter((_, i) => i % 2 === turn).map(({ source }) => contours[source])),
  );
  return (painter) => {
    painter.contours(even, BOLD);
    painter.contours(odd, { ...BOLD, color: painter.theme.warning });
    ringEnds(painter, contours);
  };
}

const [paintShown, setPaintShown] = createSignal<Paint>();

/** Marks the selected shapes until the selection or the drawing changes. */
export function markSelection(marks: (contours: readonly Contour[]) => Paint): void {
  const [ids, then] = [selection(), drawing()];
  const paint = marks(selectedShapes().slice(0, MOST_SHAPES_MARKED).flatMap(contoursOf));
  setPaintShown(() => (painter: Painter) => void (selection() === ids && drawing() === then && paint(painter)));
}

export function paintAftermath(painter: Painter): void {
  paintShown()?.(painter);
}
