import { InputError } from "../errors.ts";
import { evaluateFormula, type Values } from "../formula/evaluate.ts";
import { namesIn, parseFormula, replaceNames } from "../formula/parse.ts";
import type { Parametric } from "./parametric.ts";

export interface PresetInput {
  /** As the preset's formulas call it. */
  readonly name: string;
  readonly label: string;
  readonly initial: string;
  /** The open interval that its value must lie in. */
  readonly between: readonly [number, number];
}

/** A parametric curve with blanks. Lengths are in mm. */
export interface Preset {
  readonly label: string;
  readonly inputs: readonly PresetInput[];
  readonly x: string;
  readonly y: string;
  readonly range: readonly [string, string];
  /** Formulas of the inputs that must not come out below zero, each with what to say if it does. */
  readonly rules?: Readonly<Record<string, string>>;
}

const POSITIVE = [0, Infinity] as const;
const ANY = [-Infinity, Infinity] as const;

// t runs from the trailing edge over the nose and back, with t² the share of the chord; its sign picks the side.
const NACA_THICKNESS = "thickness/20*(0.2969*t - t*abs(t)*(0.126 + 0.3516*t^2 - 0.2843*t^4 + 0.1036*t^6))";
const NACA_FORE = "min(10*t^2 - place, 0)";
// A symmetric section is written with its camber at 0, which must not divide.
const NACA_PLACE = "max(place, 1e-6)";
const NACA_AFT = "max(10*t^2 - place, 0)";
const NACA_CAMBER = `camber/100*(1 - (${NACA_FORE}/${NACA_PLACE})^2 - (${NACA_AFT}/(10 - place))^2)`;
const NACA_FALL = `atan(camber/5*(${NACA_FORE}/${NACA_PLACE}^2 + ${NACA_AFT}/(10 - place)^2))`;

const CAM_SHARE = "max(0, min(1, t/rise, (rise + dwell + fall - t)/fall))";
const CAM_RADIUS = `(base + lift*(${CAM_SHARE} - sin(2*pi*${CAM_SHARE})/(2*pi)))`;

const SUPERELLIPSE_NORM = "(abs(cos(t))^n + abs(sin(t))^n)^(1/n)";

export const PRESETS: readonly Preset[] = [
  {
    label: "NACA 4-digit airfoil",
    inputs: [
      { name: "chord", label: "Chord", initial: "100", between: POSITIVE },
      { name: "camber", label: "Camber, %", initial: "2", between: [-10, 10] },
      { name: "place", label: "At tenths", initial: "4", between: [-1e-9, 10] },
      { name: "thickness", label: "Thickness, %", initial: "12", between: [0, 100] },
    ],
    x: `chord*(t^2 + ${NACA_THICKNESS}*sin(${NACA_FALL}))`,
    y: `chord*(${NACA_CAMBER} + ${NACA_THICKNESS}*cos(${NACA_FALL}))`,
    range: ["1", "-1"],
    rules: { "place - min(abs(camber), 1e-6)": "a cambered airfoil needs a place for its camber above zero" },
  },
  {
    label: "Involute of a circle",
    inputs: [
      { name: "base", label: "Base radius", initial: "20", between: POSITIVE },
      { name: "roll", label: "Roll angle, °", initial: "120", between: POSITIVE },
    ],
    x: "base*(cos(t) + t*sin(t))",
    y: "base*(sin(t) - t*cos(t))",
    range: ["0", "roll*pi/180"],
  },
  {
    label: "Cycloid",
    inputs: [
      { name: "radius", label: "Wheel radius", initial: "10", between: POSITIVE },
      { name: "arches", label: "Arches", initial: "2", between: POSITIVE },
    ],
    x: "radius*(t - sin(t))",
    y: "radius*(1 - cos(t))",
    range: ["0", "2*pi*arches"],
  },
  {
    label: "Archimedean spiral",
    inputs: [
      { name: "start", label: "Start radius", initial: "5", between: ANY },
      { name: "pitch", label: "Pitch", initial: "8", between: ANY },
      { name: "turns", label: "Turns", initial: "3", between: POSITIVE },
    ],
    x: "(start + pitch*t)*cos(2*pi*t)",
    y: "(start + pitch*t)*sin(2*pi*t)",
    range: ["0", "turns"],
  },
  {
    label: "Superellipse",
    inputs: [
      { name: "a", label: "Half width", initial: "40", between: POSITIVE },
      { name: "b", label: "Half height", initial: "25", between: POSITIVE },
      { name: "n", label: "Exponent", initial: "4", between: POSITIVE },
    ],
    x: `a*cos(t)/${SUPERELLIPSE_NORM}`,
    y: `b*sin(t)/${SUPERELLIPSE_NORM}`,
    range: ["0", "2*pi"],
  },
  {
    label: "Cycloidal cam",
    inputs: [
      { name: "base", label: "Base radius", initial: "25", between: POSITIVE },
      { name: "lift", label: "Lift", initial: "10", between: ANY },
      { name: "rise", label: "Rise, °", initial: "120", between: [0, 360] },
      { name: "dwell", label: "Dwell, °", initial: "40", between: [-1e-9, 360] },
      { name: "fall", label: "Return, °", initial: "120", between: [0, 360] },
    ],
    x: `${CAM_RADIUS}*cos(t*pi/180)`,
    y: `${CAM_RADIUS}*sin(t*pi/180)`,
    range: ["0", "360"],
    rules: { "360 - rise - dwell - fall": "rise, dwell and return must fit in 360°" },
  },
];

/** What was typed for an input, fit to stand inside a longer formula. It keeps its parameters, so they go on driving it. */
function blankFrom(input: PresetInput, typed: string, values: Values): string {
  const value = evaluateFormula(typed, values);
  const [least, most] = input.between;
  if (!(value > least && value < most)) {
    const rule = most === Infinity ? "be above zero" : `lie between ${Math.round(least)} and ${most}`;
    throw new InputError(`"${input.label}" must ${rule}`);
  }
  const formula = parseFormula(typed);
  const names = namesIn(formula).map(({ name }) => name);
  // Inside a function's brackets a decimal comma would part two values, and t would be the curve's own.
  const asTyped = names.length > 0 && !names.includes("t") && !typed.includes(",");
  const text = asTyped ? typed.trim() : String(value);
  return (asTyped ? formula.length > 1 : value < 0) ? `(${text})` : text;
}

/** The preset's formulas and range with each blank filled by its entry in `typed`, or else by its initial value. */
export function fillPreset(
  preset: Preset,
  typed: Readonly<Record<string, string>>,
  values: Values,
): Pick<Parametric, "kind" | "x" | "y" | "range"> {
  const blanks = new Map(
    preset.inputs.map((input) => [input.name, blankFrom(input, typed[input.name] ?? input.initial, values)]),
  );
  const fill = (source: string): string => replaceNames(source, blanks);
  for (const [rule, message] of Object.entries(preset.rules ?? {})) {
    if (evaluateFormula(fill(rule), values) < 0) throw new InputError(message);
  }
  const [from, to] = preset.range.map((end) => evaluateFormula(fill(end), values));
  return { kind: "parametric", x: fill(preset.x), y: fill(preset.y), range: [from, to] };
}
