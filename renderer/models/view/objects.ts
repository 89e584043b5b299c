import { forEachTriangle } from "#core/surfaces/mesh.ts";
import type { Surface } from "#core/surfaces/schema.ts";
import { shadedMesh } from "#core/surfaces/shading.ts";
import { type Box3, type Point3, vertexAt } from "#core/surfaces/vector.ts";
import { BufferAttribute, BufferGeometry, LineSegments, Mesh, type Object3D, Points } from "three";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import type { Theme } from "../../canvas/theme.ts";
import type { Shading } from "../state.ts";
import type { Materials } from "./materials.ts";

export interface Look {
  readonly materials: Materials;
  readonly theme: Theme;
}

export type Drawable = Object3D & { readonly geometry: BufferGeometry };

/** The graphics card has single precision, so it gets offsets from the first point, and `placed` puts them back. */
function offsetsOf(coords: ArrayLike<number>): Float32Array {
  return new Float32Array(coords.length).map((_, i) => coords[i] - coords[i % 3]);
}

function placed(coords: ArrayLike<number>, objects: Drawable[]): Drawable[] {
  for (const object of objects) object.position.set(...vertexAt(coords, 0));
  return coords.length > 0 ? objects : [];
}

function geometryOf(coords: ArrayLike<number>, indices?: number[]): BufferGeometry {
  return new BufferGeometry()
    .setAttribute("position", new BufferAttribute(offsetsOf(coords), 3))
    .setIndex(indices ?? null);
}

/** Both ends of each chord of these polylines. */
function chordsOf(polylines: readonly (readonly Point3[])[]): number[] {
  return polylines.flatMap((points) => points.slice(1).flatMap((point, i) => [...points[i], ...point]));
}

/** Plain where they are in sight, and faint behind a surface. */
function hairlines({ materials }: Look, geometry: BufferGeometry, color: string, opacity: number): Drawable[] {
  return [
    new LineSegments(geometry, materials.hairline(color, opacity)),
    new LineSegments(geometry, materials.hairline(color, opacity / 4, true)),
  ];
}

export function strokeObjects(
  look: Look,
  polylines: readonly (readonly Point3[])[],
  color: string,
  width: number,
): Drawable[] {
  const chords = chordsOf(polylines);
  if (chords.length === 0) return [];
  const stroke = new LineSegments2(
    new LineSegmentsGeometry().setPositions(offsetsOf(chords)),
    look.materials.stroke(color, width),
  );
  return placed(chords, [stroke, new LineSegments(geometryOf(chords), look.materials.hairline(color, 0.45, true))]);
}

/** Below this level a mesh is shown with its facets, since that is what it is. */
const SMOOTH_LEVEL = 2;

/** The meshes among them carry the model's id as their name, for picking. */
export function surfaceObjects(look: Look, surface: Surface, shading: Shading, active: boolean): Drawable[] {
  const { materials, theme } = look;
  const mesh = shadedMesh(surface);
  const corners: number[] = [];
  forEachTriangle(mesh, (a, b, c) => corners.push(a, b, c));
  const geometry = geometryOf(mesh.coords, corners).setAttribute("normal", new BufferAttribute(mesh.normals, 3));
  geometry.addGroup(0, corners.length - mesh.triangles.length, 0);
  geometry.addGroup(corners.length - mesh.triangles.length, mesh.triangles.length, 1);
  const body = new Mesh(geometry, [
    materials.surface(theme, shading, active, surface.levels < SMOOTH_LEVEL),
    materials.surface(theme, shading === "zebra" ? "shaded" : shading, active, true),
  ]);
  body.name = surface.id;
  if (shading !== "wireframe") return placed(mesh.coords, [body]);
  const edges: number[] = [];
  for (let i = 0; i < mesh.quads.length; i++) edges.push(mesh.quads[i], mesh.quads[i % 4 === 3 ? i - 3 : i + 1]);
  return placed(mesh.coords, [
    body,
    ...hairlines(look, geometryOf(mesh.coords, edges), active ? theme.ink : theme.muted, 0.3),
  ]);
}

const CROWDED_NET = 300;

/** Dots on the control points, joined by the lines given. */
export function netObjects(look: Look, points: readonly Point3[], lines: readonly (readonly Point3[])[]): Drawable[] {
  const { materials, theme } = look;
  const [coords, chords] = [points.flat(), chordsOf(lines)];
  const geometry = geometryOf(coords);
  const dots = [false, true].map(
    (behind) => new Points(geometry, materials.dot(theme, points.length > CROWDED_NET ? 6 : 9, behind)),
  );
  for (const dot of dots) dot.renderOrder = 1;
  return [
    ...placed(chords, hairlines(look, geometryOf(chords), theme.accent, theme.dark ? 1 : 0.7)),
    ...placed(coords, dots),
  ];
}

/** The sketch's plane under the models, ruled every `step`, with its axes. */
export function groundObjects({ materials, theme }: Look, { min, max }: Box3, step: number): Drawable[] {
  const [[left, near], [right, far]] = [
    min.map((value) => Math.floor(value / step) - 2),
    max.map((value) => Math.ceil(value / step) + 2),
  ];
  const byColor = new Map<string, number[]>([theme.border, theme.axisX, theme.axisY].map((color) => [color, []]));
  for (let x = left; x <= right; x++) byColor.get(x ? theme.border : theme.axisY)!.push(x, near, 0, x, far, 0);
  for (let y = near; y <= far; y++) byColor.get(y ? theme.border : theme.axisX)!.push(left, y, 0, right, y, 0);
  return [...byColor].flatMap(([color, ends]) => {
    const coords = ends.map((value) => value * step);
    const lines = new LineSegments(geometryOf(coords), materials.hairline(color, 1));
    // First, so that it never crosses a net or a wireframe.
    lines.renderOrder = -1;
    return placed(coords, [lines]);
  });
}
