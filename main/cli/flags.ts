import { InvalidArgumentError, Option } from "commander";
import {
  CURVE_MODES,
  DXF_VERSIONS,
  type ExportOptions,
  type ImportOptions,
  LEAST_TOLERANCE,
  PAPERS,
  TABLE_CURVES,
} from "#core/formats/options.ts";
import { LIMITS } from "#core/limits.ts";
import { type Unit, UNITS } from "#core/units.ts";

export interface Flags
  extends
    Pick<ImportOptions, "dpi" | "scale" | "chord" | "closed" | "columns">,
    Pick<ExportOptions, "units" | "tolerance" | "curves" | "dxf" | "paper" | "spacing" | "dimensions" | "caps"> {
  readonly inputUnits?: Unit;
  readonly kind?: ImportOptions["curve"];
  readonly offset?: number;
  readonly set?: Readonly<Record<string, string>>;
  readonly json?: boolean;
}

function number(holds: (value: number) => boolean, rule: string): (text: string) => number {
  return (text) => {
    const value = /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
    if (!holds(value) || Math.abs(value) > LIMITS.coordinate) throw new InvalidArgumentError(`It must be ${rule}.`);
    return value;
  };
}

const positive = number((value) => value > 0, "a number greater than zero");

export const port = number((value) => Number.isInteger(value) && value >= 0 && value < 65536, "a port, 0 to 65535");

/** One of some words, in any letter case. */
function choice(flag: string, words: readonly string[], description: string): Option {
  return new Option(`${flag} <${words.join("|")}>`, description).argParser((text) => {
    if (!words.includes(text.toLowerCase())) throw new InvalidArgumentError(`It must be one of ${words.join(", ")}.`);
    return text.toLowerCase();
  });
}

function columns(text: string): [number, number] {
  const [, x, y] = /^([1-9]\d*),([1-9]\d*)$/.exec(text) ?? [];
  if (x === y) throw new InvalidArgumentError("It must be two different columns, counted from 1, such as 2,3.");
  return [Number(x) - 1, Number(y) - 1];
}

function setting(text: string, earlier: Flags["set"]): Flags["set"] {
  const at = text.indexOf("=");
  const [name, value] = [text.slice(0, at).trim(), text.slice(at + 1).trim()];
  if (at < 0 || !name || !value) throw new InvalidArgumentError("It must be NAME=VALUE, such as width=120.");
  return { ...earlier, [name]: value };
}

/** What `convert`, `measure` and `check` all take. */
export function readingOptions(): Option[] {
  return [
    choice("--units", UNITS, "units of the result (default: the drawing's)"),
    choice("--input-units", UNITS, "units of IN, whatever it states"),
    new Option("--dpi <N>", "pixels in an inch of an SVG (default: 96)").argParser(positive),
    new Option("--scale <K>", "multiply a table's points").argParser(positive).conflicts("chord"),
    new Option("--chord <MM>", "scale an airfoil or a table to this extent in x").argParser(positive),
    new Option("--closed", "close a table's curve"),
    new Option("--columns <X,Y>", "a table's columns for x and y, counted from 1").argParser(columns),
    choice("--kind", TABLE_CURVES, "the curve that a table becomes (default: spline)"),
    new Option("--set <NAME=VALUE>", "change a parameter, then solve; may repeat").argParser(setting),
    new Option("--offset <MM>", "grow the material by this much; negative shrinks it").argParser(
      number(Number.isFinite, "a number"),
    ),
    new Option("--tolerance <MM>", "greatest distance from the true curve (default: 0.001)").argParser(
      number((value) => value >= LEAST_TOLERANCE, `a number of at least ${LEAST_TOLERANCE}`),
    ),
  ];
}

export function writingOptions(): Option[] {
  return [
    choice("--curves", CURVE_MODES, "how DXF holds free-form curves (default: cubic)"),
    choice("--dxf", DXF_VERSIONS, "the DXF version (default: r2007)"),
    choice("--paper", PAPERS, "the sheets of a PDF (default: a4)"),
    new Option("--spacing <MM>", "greatest distance between the points of a CSV or .dat").argParser(positive),
    new Option("--dimensions", "show the dimensions in a PDF or SVG"),
    new Option("--caps", "close the ends of every tube in an OBJ or STL"),
  ];
}
