import { InputError } from "../errors.ts";
import { namesIn, parseFormula, replaceNames } from "../formula/parse.ts";
import { plainFormula } from "../formula/quantity.ts";
import { evaluateFormula } from "../formula/evaluate.ts";
import { evaluateParameters, type Parameters } from "../formula/parameters.ts";
import { type Preset, PRESETS } from "./formula-presets.ts";
import type { Parametric } from "./parametric.ts";

/** The text for a preset's inputs, by their names. */
export type Blanks = Readonly<Record<string, string>>;

/** Fit to stand inside a longer formula. Its parameters stay, and go on driving the curve. */
function embedded(source: string): string {
  const formula = parseFormula(source);
  if (namesIn(formula).some(({ name }) => name === "t")) throw new InputError("t is the curve's own variable");
  return formula.length === 1 && !/\s/.test(source) ? source : `(${source})`;
}

/** The preset's curve, with each input taken from `blanks` or else at its initial value. */
export function fillPreset(preset: Preset, blanks: Blanks, parameters: Parameters): Parametric {
  const texts = preset.inputs.map(({ name, initial, unit }): [string, string] => {
    const measure = unit === "mm" ? "length" : unit === "°" ? "angle" : "number";
    return [name, embedded(plainFormula(blanks[name] ?? initial, measure))];
  });
  const values = texts.map(([name, text]) => [name, evaluateFormula(text, evaluateParameters(parameters))]);
  const objection = preset.objection?.(Object.fromEntries(values));
  if (objection) throw new InputError(objection);
  const [x, y] = [preset.x, preset.y].map((source) => replaceNames(source, new Map(texts)));
  return { kind: "parametric", x, y, range: preset.range };
}

/** The length of the number, name or bracketed group that `text` starts with. */
function operandLength(text: string): number {
  if (text[0] !== "(") return /^(?:[\d.]+e[-+]\d+|[\p{L}\d_.]*)/u.exec(text)![0].length;
  let [end, depth] = [0, 0];
  do depth += Number(text[end] === "(") - Number(text[end] === ")");
  while (++end < text.length && depth > 0);
  return end;
}

/** Reads `text` as `template` with its inputs filled in, and adds what fills them to `found`. */
function readBlanks(preset: Preset, template: string, text: string, found: Map<string, string>): boolean {
  let [read, rest] = [0, text];
  for (const { name, from, to } of namesIn(parseFormula(template))) {
    if (!preset.inputs.some((input) => input.name === name)) continue;
    if (!rest.startsWith(template.slice(read, from))) return false;
    rest = rest.slice(from - read);
    const blank = rest.slice(0, operandLength(rest));
    if (blank === "" || blank === "t" || blank !== (found.get(name) ?? blank)) return false;
    found.set(name, blank);
    [read, rest] = [to, rest.slice(blank.length)];
  }
  return rest === template.slice(read);
}

/** The preset that these formulas are, if they have not been changed but in its inputs. Nothing need be saved for this. */
export function recognisePreset({ x, y }: Pick<Parametric, "x" | "y">): { preset: Preset; blanks: Blanks } | undefined {
  for (const preset of PRESETS) {
    const found = new Map<string, string>();
    if (!readBlanks(preset, preset.x, x, found) || !readBlanks(preset, preset.y, y, found)) continue;
    const blanks = [...found].map(([name, text]) => [name, text.replace(/^\((.*)\)$/s, "$1")]);
    return { preset, blanks: Object.fromEntries(blanks) };
  }
  return undefined;
}
