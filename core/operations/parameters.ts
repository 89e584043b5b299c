import type { Drawing } from "../drawing/drawing.ts";
import { putShapes } from "../drawing/edits.ts";
import { contoursOrNone } from "../drawing/spatial-index.ts";
import { InputError, within } from "../errors.ts";
import { checkParameterName, evaluateParameters } from "../formula/parameters.ts";
import { namesIn, replaceNames } from "../formula/parse.ts";
import { parseWithUnits, plainFormula } from "../formula/quantity.ts";
import { geometryOf } from "../shapes/geometry.ts";
import { describeShape, kindOf, type Shape } from "../shapes/shape.ts";

/** The fields that hold formulas, and the variables that hide parameters in them. A space curve is "parametric" too. */
const FORMULAS = new Map([
  ["explicit", { fields: ["y"], variables: ["x"] }],
  ["parametric", { fields: ["x", "y", "z"], variables: ["t"] }],
  ["implicit", { fields: ["f"], variables: ["x", "y"] }],
]);
const DIMENSION = { fields: ["value"], variables: [] as string[] };

/** Gives a formula's new text. `owner` says in words what holds it. */
type Rewrite = (source: string, variables: readonly string[], owner: string) => string;

function formulaShapes(drawing: Drawing): Shape[] {
  return drawing.shapes.toArray().filter((shape) => kindOf(shape).usesContext);
}

/** A dimension's formula may carry units. */
function mentions(source: string, name: string): boolean {
  return source.includes(name) && namesIn(parseWithUnits(source)).some((step) => step.name === name);
}

/** Rewrites each formula in the drawing that uses the parameter. All else keeps its identity. */
function rewriteUses(drawing: Drawing, name: string, rewrite: Rewrite): Drawing {
  const visit = <T extends object>(record: T, owner: string): T => {
    const held = "kind" in record ? FORMULAS.get(String(record.kind)) : DIMENSION;
    if (!held || held.variables.includes(name)) return record;
    return Object.entries(record)
      .filter(([field, source]) => held.fields.includes(field) && mentions(source ?? "", name))
      .reduce((now, [field, source]) => ({ ...now, [field]: rewrite(source, held.variables, owner) }), record);
  };
  const visitAll = <T>(records: readonly T[], each: (record: T) => T): readonly T[] => {
    const visited = records.map(each);
    return visited.some((record, i) => record !== records[i]) ? visited : records;
  };
  const parameters = Object.entries(drawing.parameters).map(([other, source]) => [
    other,
    mentions(source, name) ? rewrite(source, [], `the parameter "${other}"`) : source,
  ]);
  const shapes = formulaShapes(drawing).map((shape) => visit(shape, describeShape(shape)));
  return {
    ...putShapes(drawing, shapes),
    parameters: Object.fromEntries(parameters),
    constraints: visitAll(drawing.constraints, (record) => visit(record, "a dimension")),
    models: visitAll(drawing.models, (model) => visit(model, "a space curve")),
  };
}

/** Gives a parameter the formula typed, adding it if it is new. A value that would break a formula curve is refused. */
export function setParameter(drawing: Drawing, name: string, typed: string): Drawing {
  if (!Object.hasOwn(drawing.parameters, name)) checkParameterName(name, drawing.parameters);
  const changed = { ...drawing, parameters: { ...drawing.parameters, [name]: plainFormula(typed) } };
  evaluateParameters(changed.parameters);
  for (const shape of formulaShapes(drawing)) {
    if (contoursOrNone(shape, drawing).length > 0) within(describeShape(shape), () => geometryOf(shape, changed));
  }
  return changed;
}

/** Also in every formula that uses it. */
export function renameParameter(drawing: Drawing, from: string, to: string): Drawing {
  checkParameterName(to, drawing.parameters);
  const renamed = rewriteUses(drawing, from, (source, variables, owner) => {
    if (variables.includes(to)) throw new InputError(`${owner} uses "${from}", and has a ${to} of its own`);
    return replaceNames(source, new Map([[from, to]]), parseWithUnits(source));
  });
  const entries = Object.entries(renamed.parameters).map(([name, source]) => [name === from ? to : name, source]);
  return { ...renamed, parameters: Object.fromEntries(entries) };
}

/** Refused while a formula uses it. */
export function removeParameter(drawing: Drawing, name: string): Drawing {
  rewriteUses(drawing, name, (_source, _variables, owner) => {
    throw new InputError(`"${name}" is still used by ${owner}`);
  });
  const { [name]: _removed, ...parameters } = drawing.parameters;
  return { ...drawing, parameters };
}
