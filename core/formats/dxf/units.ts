import type { Unit } from "../../units.ts";

export const INSUNITS_OF: Readonly<Record<Unit, number>> = { in: 1, mm: 4, cm: 5, m: 6 };

/** A unit's name, its length in millimetres, and the unit in which such a drawing is shown. */
export type DxfUnit = readonly [name: string, millimetres: number, shown: Unit];

const SURVEY_FOOT = 1_200_000 / 3937;

/** By the value of `$INSUNITS`; 0 means that the file does not say. */
export const DXF_UNITS: Readonly<Record<number, DxfUnit>> = {
  1: ["inches", 25.4, "in"],
  2: ["feet", 304.8, "in"],
  3: ["miles", 1_609_344, "in"],
  4: ["millimetres", 1, "mm"],
  5: ["centimetres", 10, "cm"],
  6: ["metres", 1000, "m"],
  7: ["kilometres", 1e6, "m"],
  8: ["microinches", 25.4e-6, "in"],
  9: ["mils", 0.0254, "in"],
  10: ["yards", 914.4, "in"],
  11: ["ångströms", 1e-7, "mm"],
  12: ["nanometres", 1e-6, "mm"],
  13: ["micrometres", 1e-3, "mm"],
  14: ["decimetres", 100, "cm"],
  15: ["decametres", 1e4, "m"],
  16: ["hectometres", 1e5, "m"],
  17: ["gigametres", 1e12, "m"],
  18: ["astronomical units", 1.495978707e14, "m"],
  19: ["light years", 9.4607304725808e18, "m"],
  20: ["parsecs", 3.085677581491367e19, "m"],
  21: ["US survey feet", SURVEY_FOOT, "in"],
  22: ["US survey inches", SURVEY_FOOT / 12, "in"],
  23: ["US survey yards", SURVEY_FOOT * 3, "in"],
  24: ["US survey miles", SURVEY_FOOT * 5280, "in"],
};
