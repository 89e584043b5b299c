import type { Range } from "./formula-curve.ts";

export interface PresetInput {
  /** As the preset's formulas call it. */
  readonly name: string;
  readonly label: string;
  readonly initial: string;
  readonly unit?: "mm" | "°" | "%" | "tenths";
}

/** A parametric curve with blanks. */
export interface Preset {
  readonly id: string;
  readonly label: string;
  /** What t stands for. */
  readonly note: string;
  readonly inputs: readonly PresetInput[];
  readonly x: string;
  readonly y: string;
  readonly range: Range;
  /** Why these values of the inputs make no such curve, if they do not. */
  objection?(values: Readonly<Record<string, number>>): string | undefined;
}

const NACA_THICKNESS = "thickness/20*(0.2969*t - t*abs(t)*(0.126 + 0.3516*t^2 - 0.2843*t^4 + 0.1036*t^6))";
const NACA_FORE = "min(10*t^2 - place, 0)";
const NACA_AFT = "max(10*t^2 - place, 0)";
// A symmetric section is written with its camber at 0, which must not divide.
const NACA_PLACE = "max(place, 1e-6)";
const NACA_CAMBER = `camber/100*(1 - (${NACA_FORE}/${NACA_PLACE})^2 - (${NACA_AFT}/(10 - place))^2)`;
const NACA_FALL = `atan(camber/5*(${NACA_FORE}/${NACA_PLACE}^2 + ${NACA_AFT}/(10 - place)^2))`;

const CAM_SHARE = "max(0, min(1, t/rise, (rise + dwell + fall - t)/fall))";
const CAM_RADIUS = `(base + lift*(${CAM_SHARE} - sin(2*pi*${CAM_SHARE})/(2*pi)))`;

const SUPERELLIPSE_NORM = "(abs(cos(t))^n + abs(sin(t))^n)^(1/n)";

function unlessPositive(what: string, ...values: number[]): string | undefined {
  return Math.min(...values) > 0 ? undefined : `${what} must be greater than zero`;
}

export const PRESETS: readonly Preset[] = [
  {
    id: "naca",
    label: "NACA 4-digit airfoil",
    note: "t² is the share of the chord; t is positive on the upper side.",
    inputs: [
      { name: "chord", label: "Chord", initial: "100", unit: "mm" },
      { name: "camber", label: "Camber", initial: "2", unit: "%" },
      { name: "place", label: "Camber at", initial: "4", unit: "tenths" },
      { name: "thickness", label: "Thickness", initial: "12", unit: "%" },
    ],
    x: `chord*(t^2 + ${NACA_THICKNESS}*sin(${NACA_FALL}))`,
    y: `chord*(${NACA_CAMBER} + ${NACA_THICKNESS}*cos(${NACA_FALL}))`,
    range: [1, -1],
    objection: ({ chord, camber, place, thickness }) =>
      (place > 0 && place < 10) || (place === 0 && camber === 0)
        ? unlessPositive("the chord and the thickness", chord, thickness)
        : "the greatest camber must lie between 0 and 10 tenths of the chord",
  },
  {
    id: "involute",
    label: "Involute of a circle",
    note: "t is the roll angle, in radians.",
    inputs: [{ name: "base", label: "Base radius", initial: "20", unit: "mm" }],
    x: "base*(cos(t) + t*sin(t))",
    y: "base*(sin(t) - t*cos(t))",
    range: [0, 2],
    objection: ({ base }) => unlessPositive("the base radius", base),
  },
  {
    id: "cycloid",
    label: "Cycloid",
    note: "t counts the arches.",
    inputs: [{ name: "radius", label: "Wheel radius", initial: "10", unit: "mm" }],
    x: "radius*(2*pi*t - sin(2*pi*t))",
    y: "radius*(1 - cos(2*pi*t))",
    range: [0, 2],
    objection: ({ radius }) => unlessPositive("the wheel's radius", radius),
  },
  {
    id: "spiral",
    label: "Archimedean spiral",
    note: "t counts the turns.",
    inputs: [
      { name: "start", label: "Start radius", initial: "5", unit: "mm" },
      { name: "pitch", label: "Pitch", initial: "8", unit: "mm" },
    ],
    x: "(start + pitch*t)*cos(2*pi*t)",
    y: "(start + pitch*t)*sin(2*pi*t)",
    range: [0, 3],
  },
  {
    id: "superellipse",
    label: "Superellipse",
    note: "t goes once round from 0 to 2π.",
    inputs: [
      { name: "a", label: "Half width", initial: "40", unit: "mm" },
      { name: "b", label: "Half height", initial: "25", unit: "mm" },
      { name: "n", label: "Exponent", initial: "4" },
    ],
    x: `a*cos(t)/${SUPERELLIPSE_NORM}`,
    y: `b*sin(t)/${SUPERELLIPSE_NORM}`,
    range: [0, 2 * Math.PI],
    objection: ({ a, b, n }) => unlessPositive("the sizes and the exponent", a, b, n),
  },
  {
    id: "cam",
    label: "Cycloidal cam",
    note: "t is the cam's angle, in degrees. For a roller, offset this pitch curve inward.",
    inputs: [
      { name: "base", label: "Base radius", initial: "25", unit: "mm" },
      { name: "lift", label: "Lift", initial: "10", unit: "mm" },
      { name: "rise", label: "Rise", initial: "120", unit: "°" },
      { name: "dwell", label: "Dwell", initial: "40", unit: "°" },
      { name: "fall", label: "Return", initial: "120", unit: "°" },
    ],
    x: `${CAM_RADIUS}*cos(t*pi/180)`,
    y: `${CAM_RADIUS}*sin(t*pi/180)`,
    range: [0, 360],
    objection: ({ base, lift, rise, dwell, fall }) =>
      dwell < 0 || rise + dwell + fall > 360
        ? "rise, dwell and return must fit in 360°"
        : unlessPositive("the radius, the rise and the return", base, base + lift, rise, fall),
  },
];
