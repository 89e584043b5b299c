import type { Drawing } from "../../drawing/drawing.ts";
import { kindOf, type Shape } from "../../shapes/shape.ts";
import { FORMAT_VERSION } from "./migrations.ts";

const LEADING_KEYS = ["id", "layer", "kind", "type", "name", "construction"];
const LAYER_KEYS = ["id", "name", "color", "visible", "locked"];

/** JSON on one line. Keys come in the order of `first`, then by alphabet, however the object was put together. */
function inline(value: unknown, first: readonly string[] = LEADING_KEYS): string {
  if (Array.isArray(value)) return `[${value.map((item) => inline(item)).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "null";
  const fields = value as Record<string, unknown>;
  const rest = Object.keys(fields).filter((key) => !first.includes(key));
  const keys = [...first, ...rest.sort()].filter((key) => fields[key] !== undefined);
  if (keys.length === 0) return "{}";
  return `{ ${keys.map((key) => `${JSON.stringify(key)}: ${inline(fields[key])}`).join(", ")} }`;
}

/** A shape's line in the file. */
export function writeShape(shape: Shape): string {
  const keys = [...LEADING_KEYS, ...Object.keys(kindOf(shape).fields)];
  return inline({ ...shape, construction: shape.construction || undefined }, keys);
}

function block(lines: readonly string[]): string {
  return lines.length === 0 ? "[]" : `[\n    ${lines.join(",\n    ")}\n  ]`;
}

/** The text of a `.batten` file: one shape a line, and the same bytes for the same drawing. */
export function writeBatten(drawing: Drawing, shapeLines = drawing.shapes.toArray().map(writeShape)): string {
  const { parameters, unknownFields } = drawing;
  const optionalLists = (["constraints", "models", "images"] as const).filter((key) => drawing[key].length > 0);
  const fields = [
    ["format", '"batten"'],
    ["version", FORMAT_VERSION],
    ["units", inline(drawing.units)],
    ["parameters", inline(parameters, Object.keys(parameters))],
    ["layers", block(drawing.layers.map((layer) => inline(layer, LAYER_KEYS)))],
    ["shapes", block(shapeLines)],
    ...optionalLists.map((key) => [key, block(drawing[key].map((item) => inline(item)))]),
    ...Object.keys(unknownFields)
      .sort()
      .map((key) => [key, inline(unknownFields[key])]),
  ];
  return `{\n${fields.map(([key, value]) => `  ${JSON.stringify(key)}: ${value}`).join(",\n")}\n}\n`;
}
