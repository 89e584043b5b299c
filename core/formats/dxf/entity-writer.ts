import { bulgeOf, isFullTurn, principalAxes } from "../../geometry/conic.ts";
import { pointAt, reversePiece, slicePiece } from "../../geometry/piece.ts";
import { FULL_TURN, norm, type Point, wrapAngle } from "../../geometry/point.ts";
import type { ArcPiece, EllipsePiece, LinePiece } from "../../geometry/types.ts";
import { toDegrees, wrapDegrees } from "../../units.ts";
import type { DxfVersion } from "../options.ts";
import { decimal, TextOutput } from "../output.ts";
import { Handles, MODEL_SPACE, tags } from "./skeleton.ts";

/** A clamped NURBS on points of two or three coordinates. */
export interface SplineData {
  readonly degree: number;
  readonly knots: readonly number[];
  readonly points: readonly (readonly number[])[];
  readonly weights?: readonly number[];
}

/** Without it some readers take a SPLINE's or an ELLIPSE's plane to be undefined. */
const EXTRUSION = tags(210, 0, 220, 0, 230, 1);

/** Writes entities, given in millimetres, to the layer last named. */
export class EntityWriter {
  readonly output = new TextOutput();
  readonly handles = new Handles();
  readonly counts: Record<string, number> = {};
  layer = "0";
  readonly #modern: boolean;
  readonly #unit: number;

  constructor(version: DxfVersion, millimetresPerUnit: number) {
    this.#modern = version !== "r12";
    this.#unit = millimetresPerUnit;
  }

  #start(type: string, subclasses: readonly string[] = [], owner = MODEL_SPACE): string {
    const start = `  0\n${type}\n  5\n${this.handles.next()}\n`;
    if (!this.#modern) return `${start}  8\n${this.layer}\n`;
    const markers = subclasses.map((subclass) => `100\n${subclass}\n`).join("");
    return `${start}330\n${owner}\n100\nAcDbEntity\n  8\n${this.layer}\n${markers}`;
  }

  #entity(type: string, subclass: string, body: string): void {
    this.counts[type] = (this.counts[type] ?? 0) + 1;
    this.output.write(this.#start(type, [subclass]) + body);
  }

  #xy(code: number, point: readonly number[]): string {
    return ` ${code}\n${decimal(point[0] / this.#unit)}\n ${code + 10}\n${decimal(point[1] / this.#unit)}\n`;
  }

  #xyz(code: number, point: readonly number[]): string {
    return `${this.#xy(code, point)} ${code + 20}\n${decimal((point[2] ?? 0) / this.#unit)}\n`;
  }

  line({ from, to }: LinePiece): void {
    this.#entity("LINE", "AcDbLine", this.#xyz(10, from) + this.#xyz(11, to));
  }

  /** DXF's arcs run counter-clockwise, in degrees. */
  arc(piece: ArcPiece): void {
    const circle = this.#xyz(10, piece.center) + tags(40, piece.radius / this.#unit);
    if (isFullTurn(piece)) return this.#entity("CIRCLE", "AcDbCircle", circle);
    const ends = [piece.start, piece.start + piece.sweep].map((angle) => wrapDegrees(toDegrees(angle)));
    const [start, end] = piece.sweep > 0 ? ends : ends.reverse();
    this.#entity("ARC", "AcDbCircle", circle + (this.#modern ? tags(100, "AcDbArc") : "") + tags(50, start, 51, end));
  }

  /** DXF's ellipses run counter-clockwise from the longer axis, in radians of the parameter. */
  ellipse(piece: EllipsePiece): void {
    const upright = principalAxes(piece);
    const { center, u, v, start, sweep } = upright.sweep > 0 ? upright : (reversePiece(upright) as EllipsePiece);
    const [from, to] = isFullTurn(piece) ? [0, FULL_TURN] : [wrapAngle(start), wrapAngle(start + sweep) || FULL_TURN];
    const form = tags(40, String(Math.min(1, norm(v) / norm(u))), 41, String(from), 42, String(to));
    this.#entity("ELLIPSE", "AcDbEllipse", this.#xyz(10, center) + this.#xyz(11, u) + EXTRUSION + form);
  }

  polyline(pieces: readonly (LinePiece | ArcPiece)[], closed: boolean): void {
    // A bulge grows without bound as its arc nears a full turn.
    const spans = pieces.flatMap((piece) =>
      piece.type === "arc" && Math.abs(piece.sweep) > Math.PI + 1e-9
        ? ([slicePiece(piece, 0, 0.5), slicePiece(piece, 0.5, 1)] as ArcPiece[])
        : [piece],
    );
    const vertices = spans.map((span): [Point, number] => [pointAt(span, 0), bulgeOf(span)]);
    if (!closed) vertices.push([pointAt(spans[spans.length - 1], 1), 0]);
    const flags = closed ? 1 : 0;
    if (this.#modern) this.#entity("LWPOLYLINE", "AcDbPolyline", tags(90, vertices.length, 70, flags));
    else this.#entity("POLYLINE", "AcDb2dPolyline", tags(66, 1) + this.#xyz(10, [0, 0]) + tags(70, flags));
    for (const [point, bulge] of vertices) {
      const place = this.#modern ? this.#xy(10, point) : this.#start("VERTEX") + this.#xyz(10, point);
      this.output.write(bulge === 0 ? place : `${place} 42\n${decimal(bulge)}\n`);
    }
    if (!this.#modern) this.output.write(this.#start("SEQEND"));
  }

  spacePolyline(points: readonly (readonly number[])[]): void {
    this.#entity("POLYLINE", "AcDb3dPolyline", tags(66, 1) + this.#xyz(10, [0, 0]) + tags(70, 8));
    const owner = this.handles.last;
    for (const point of points) {
      const start = this.#start("VERTEX", ["AcDbVertex", "AcDb3dPolylineVertex"], owner);
      this.output.write(start + this.#xyz(10, point) + tags(70, 32));
    }
    this.output.write(this.#start("SEQEND", [], owner));
  }

  /** Never flagged closed: given that flag, some readers wrap the control points round and draw another curve. */
  spline({ degree, knots, points, weights }: SplineData): void {
    const planar = points.every((point) => !point[2]);
    const flags = (planar ? 8 : 0) | (weights ? 4 : 0);
    const counts = tags(70, flags, 71, degree, 72, knots.length, 73, points.length, 74, 0, 42, 1e-10, 43, 1e-10);
    this.#entity("SPLINE", "AcDbSpline", (planar ? EXTRUSION : "") + counts);
    for (const knot of knots) this.output.write(` 40\n${knot}\n`);
    for (const weight of weights ?? []) this.output.write(` 41\n${weight}\n`);
    for (const point of points) this.output.write(this.#xyz(10, point));
  }
}
