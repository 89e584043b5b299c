import type { Drawing, Layer } from "../drawing/drawing.ts";
import type { Contour } from "../geometry/types.ts";
import type { Unit } from "../units.ts";

export const TABLE_FORMATS = ["dat", "csv", "tsv", "txt"] as const;
export const INPUT_FORMATS = ["batten", "dxf", "svg", ...TABLE_FORMATS] as const;
export const OUTPUT_FORMATS = ["batten", "dxf", "svg", "pdf", "csv", "dat", "obj", "stl"] as const;
export const CURVE_MODES = ["cubic", "exact", "arcs", "lines"] as const;
export const DXF_VERSIONS = ["r2007", "r12"] as const;
export const PAPERS = ["a4", "letter"] as const;
export const TABLE_CURVES = ["spline", "cardinal", "bspline", "polyline"] as const;

export type InputFormat = (typeof INPUT_FORMATS)[number];
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];
export type CurveMode = (typeof CURVE_MODES)[number];
export type DxfVersion = (typeof DXF_VERSIONS)[number];
export type Paper = (typeof PAPERS)[number];
export type TableCurve = (typeof TABLE_CURVES)[number];

export const DEFAULT_TOLERANCE = 0.001;
/** Below this, rounding decides whether a tolerance is met. */
export const LEAST_TOLERANCE = 1e-7;
export const DEFAULT_DPI = 96;

/** The one of `formats` that a file's extension names, in any letter case. */
export function formatOf<Format extends string>(fileName: string, formats: readonly Format[]): Format | undefined {
  return formats.find((format) => fileName.toLowerCase().endsWith(`.${format}`));
}

export function isTableFormat(format: InputFormat): boolean {
  return (TABLE_FORMATS as readonly string[]).includes(format);
}

/** Told the share of the work that is done, from 0 to 1. */
export type Progress = (share: number) => void;

export interface ImportOptions {
  /** What one of the file's units is, whatever the file says. */
  readonly units?: Unit;
  readonly dpi?: number;
  readonly scale?: number;
  readonly chord?: number;
  readonly closed?: boolean;
  /** A table's columns for x and y, counted from 0. */
  readonly columns?: readonly [x: number, y: number];
  readonly curve?: TableCurve;
  readonly progress?: Progress;
}

/** How the file's numbers became millimetres. */
export interface Sizing {
  /** In words, such as "inches" or "pixels at 96 dpi". */
  readonly unit: string;
  readonly source: "stated" | "assumed" | "chosen";
  /** Whether the size depends on the dpi. */
  readonly usesDpi?: boolean;
}

/** What a point table held, for the user to choose from. */
export interface TableSummary {
  readonly columnNames: readonly string[];
  readonly columns: readonly [x: number, y: number];
  readonly layout: "table" | "selig" | "lednicer";
  readonly points: number;
}

export interface Imported {
  readonly drawing: Drawing;
  /** How many of each kind of thing were left out. */
  readonly skipped: Readonly<Record<string, number>>;
  readonly warnings: readonly string[];
  /** Missing for a `.batten` file, which is always in millimetres. */
  readonly sizing?: Sizing;
  readonly table?: TableSummary;
}

/** A contour as a file will hold it, beside the curve it stands for. Both are in millimetres. */
export interface Outline {
  readonly layer: Layer;
  readonly contour: Contour;
  readonly source: Contour;
}

export interface ExportOptions {
  /** The drawing's own unless given. */
  readonly units?: Unit;
  readonly tolerance?: number;
  readonly curves?: CurveMode;
  readonly dxf?: DxfVersion;
  readonly paper?: Paper;
  /** The greatest distance between the points of a table, along the curve, in mm. */
  readonly spacing?: number;
  /** Whether PDF and SVG show the dimensions. */
  readonly dimensions?: boolean;
  /** Whether a tube's ends are closed in a mesh, whatever each surface says. */
  readonly caps?: boolean;
  /** The name that a PDF or an airfoil file bears. */
  readonly title?: string;
  readonly progress?: Progress;
  /** Shown each outline that is written. */
  readonly watch?: (outline: Outline) => void;
}

export interface Exported {
  readonly data: Uint8Array<ArrayBuffer>;
  /** How many of each kind of thing the file holds, such as `{ SPLINE: 2 }` or `{ page: 4 }`. */
  readonly counts: Readonly<Record<string, number>>;
  readonly warnings: readonly string[];
}
