import { FULL_TURN } from "../../geometry/point.ts";
import type { Contour } from "../../geometry/types.ts";
import { Damage } from "../collector.ts";
import { quote } from "../text.ts";
import { lengthOf, numbersIn, type Viewport } from "./coordinates.ts";
import { Pen, readPathData } from "./path-data.ts";
import type { Element } from "./xml.ts";

/** An element's outline in its own user space. */
export interface Figure {
  readonly contours: readonly Contour[];
  /** Why a part of it is missing. */
  readonly fault?: string;
}

/** Where one of `rx` and `ry` is missing, it is the other. */
function radiiOf(element: Element, viewport: Viewport): [number, number] {
  const [x, y] = [lengthOf(element, "rx", viewport, 0), lengthOf(element, "ry", viewport, 1)].map((radius) =>
    radius !== undefined && radius >= 0 ? radius : undefined,
  );
  return [x ?? y ?? 0, y ?? x ?? 0];
}

function rectangle(element: Element, viewport: Viewport): Figure {
  const length = (name: string, axis: 0 | 1): number => lengthOf(element, name, viewport, axis) ?? 0;
  const [left, top, width, height] = [length("x", 0), length("y", 1), length("width", 0), length("height", 1)];
  if (!(width > 0 && height > 0)) throw new Damage("it has no size");
  const radii = radiiOf(element, viewport);
  const [rx, ry] = radii.includes(0) ? [0, 0] : [Math.min(radii[0], width / 2), Math.min(radii[1], height / 2)];
  const [right, bottom] = [left + width, top + height];
  // Spelt so that a side which the corners use up has exactly no length.
  const [innerLeft, innerTop] = [left + rx, top + ry];
  const [innerRight, innerBottom] = [left + (width - rx), top + (height - ry)];
  const corner = [rx, ry, 0, 0, 1];
  const pen = new Pen();
  pen.move([innerLeft, top]);
  pen.line([innerRight, top]);
  pen.arc(corner, [right, innerTop]);
  pen.line([right, innerBottom]);
  pen.arc(corner, [innerRight, bottom]);
  pen.line([innerLeft, bottom]);
  pen.arc(corner, [left, innerBottom]);
  pen.line([left, innerTop]);
  pen.arc(corner, [innerLeft, top]);
  pen.close();
  return { contours: pen.finish() };
}

function ellipse(element: Element, viewport: Viewport): Figure {
  const radius = element.name === "circle" ? (lengthOf(element, "r", viewport) ?? 0) : undefined;
  const [rx, ry] = radius === undefined ? radiiOf(element, viewport) : [radius, radius];
  if (!(rx > 0 && ry > 0)) throw new Damage("it has no size");
  const center = [lengthOf(element, "cx", viewport, 0) ?? 0, lengthOf(element, "cy", viewport, 1) ?? 0] as const;
  // With Y down, this is counter-clockwise on the page.
  return {
    contours: [
      { pieces: [{ type: "ellipse", center, u: [rx, 0], v: [0, -ry], start: 0, sweep: FULL_TURN }], closed: true },
    ],
  };
}

function line(element: Element, viewport: Viewport): Figure {
  const length = (name: string, axis: 0 | 1): number => lengthOf(element, name, viewport, axis) ?? 0;
  const pen = new Pen();
  pen.move([length("x1", 0), length("y1", 1)]);
  pen.line([length("x2", 0), length("y2", 1)]);
  return { contours: pen.finish() };
}

function polyline({ name, attributes: { points = "" } }: Element): Figure {
  const fault = points.search(/[^\d\s,.eE+-]/);
  const numbers = numbersIn(fault < 0 ? points : points.slice(0, fault));
  const pen = new Pen();
  pen.move([numbers[0], numbers[1]]);
  for (let i = 2; i + 1 < numbers.length; i += 2) pen.line([numbers[i], numbers[i + 1]]);
  if (name === "polygon" && numbers.length >= 4) pen.close();
  const sound = fault < 0 && numbers.length % 2 === 0;
  return { contours: pen.finish(), fault: sound ? undefined : `its points are damaged after number ${numbers.length}` };
}

function path({ attributes }: Element): Figure {
  const { contours, rest } = readPathData(attributes.d ?? "");
  return { contours, fault: rest ? `its data is damaged from ${quote(rest)} on` : undefined };
}

/** By element name. Each throws a Damage for an element that cannot be drawn. */
export const FIGURES = new Map<string, (element: Element, viewport: Viewport) => Figure>(
  Object.entries({ rect: rectangle, circle: ellipse, ellipse, line, polyline, polygon: polyline, path }),
);
