import * as v from "valibot";
import { checkConstraints, constraint } from "../../constraints/schema.ts";
import { createDrawing, DEFAULT_LAYER_COLOR, type Drawing, type Layer } from "../../drawing/drawing.ts";
import { referenceImage } from "../../drawing/images.ts";
import { ShapeList } from "../../drawing/shape-list.ts";
import { InputError, within } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { list, record, text, truth, withDefault } from "../../shapes/fields.ts";
import { parseShape, type Shape } from "../../shapes/shape.ts";
import { validate } from "../../shapes/validate.ts";
import { model } from "../../surfaces/schema.ts";
import { UNITS } from "../../units.ts";
import { parseJson } from "./json.ts";
import { migrate, type RawFile } from "./migrations.ts";

const color = v.pipe(
  text,
  v.regex(/^#([\da-f]{3}){1,2}$/i, "must be a colour such as #1f6feb"),
  v.transform((value) => (value.length === 4 ? value.replace(/\w/g, "$&$&") : value).toLowerCase()),
);

const layer = record<Layer>({
  id: text,
  name: text,
  color: withDefault(color, DEFAULT_LAYER_COLOR),
  visible: withDefault(truth, true),
  locked: withDefault(truth, false),
});

/** Not valibot's record, which silently drops names such as "constructor". */
const parameterTable = v.pipe(
  v.custom<Record<string, unknown>>(
    (value) => typeof value === "object" && value !== null && !Array.isArray(value),
    "must be an object",
  ),
  v.check(
    (all) => Object.values(all).every((value) => ["string", "number"].includes(typeof value)),
    "must each be a number or a formula",
  ),
  v.transform((all) => Object.fromEntries(Object.entries(all).map(([name, value]) => [name, String(value)]))),
);

type Contents = Omit<Drawing, "shapes" | "unknownFields"> & { shapes: readonly unknown[] };

const contents = record<Contents>({
  units: withDefault(v.pipe(text, v.toLowerCase(), v.picklist(UNITS, `must be one of ${UNITS.join(", ")}`)), "mm"),
  parameters: withDefault(parameterTable, {}),
  layers: list(layer),
  shapes: list(v.unknown(), 0, LIMITS.shapes),
  constraints: withDefault(list(constraint), []),
  models: withDefault(list(model), []),
  images: withDefault(list(referenceImage), []),
});

function distinctIds(records: readonly { readonly id: string }[], what: string): Set<string> {
  const ids = new Set<string>();
  for (const { id } of records) {
    if (ids.has(id)) throw new InputError(`two ${what} have the id ${JSON.stringify(id)}`);
    ids.add(id);
  }
  return ids;
}

function readShape(value: unknown, index: number, layerIds: ReadonlySet<string>): Shape {
  const id = (value as { id?: unknown } | null)?.id;
  return within(`shape ${typeof id === "string" ? JSON.stringify(id) : index + 1}`, () => {
    const shape = parseShape(value);
    if (!layerIds.has(shape.layer))
      throw new InputError(`there is no layer with the id ${JSON.stringify(shape.layer)}`);
    return shape;
  });
}

/** Reads the text of a `.batten` file. An InputError names the place and the cause, but not the file. */
export function readBatten(source: string): Drawing {
  const raw = parseJson(source.replace(/^\uFEFF/, "")) as RawFile;
  if (raw.format !== "batten") throw new InputError('it is not a Batten drawing: "format" must be "batten"');
  const { format, version, ...fields } = migrate(raw);
  const { units, parameters, layers, shapes, constraints, models, images, ...unknownFields } = validate(
    contents,
    fields,
  );
  const layerIds = distinctIds(layers, "layers");
  const parsed = shapes.map((value, index) => readShape(value, index, layerIds));
  for (const [what, records] of Object.entries({ shapes: parsed, constraints, models, images }))
    distinctIds(records, what);
  const drawing = createDrawing({
    ...(layers.length > 0 && { layers }),
    units,
    parameters,
    shapes: ShapeList.of(parsed),
    constraints,
    models,
    images,
    unknownFields,
  });
  checkConstraints(drawing);
  return drawing;
}
