import type { Layer } from "../../drawing/drawing.ts";
import type { Unit } from "../../units.ts";
import type { DxfVersion } from "../options.ts";
import { decimal } from "../output.ts";
import { INK, nearestIndex, rgbOfColor } from "./colors.ts";
import { INSUNITS_OF } from "./units.ts";

/** Group codes and values in turn, as lines of a DXF. */
export function tags(...items: readonly (string | number)[]): string {
  let text = "";
  for (let i = 0; i < items.length; i += 2) {
    const value = items[i + 1];
    text += `${String(items[i]).padStart(3)}\n${typeof value === "number" ? decimal(value) : value}\n`;
  }
  return text;
}

export const MODEL_SPACE = "A0";
const PAPER_SPACE = "A1";
const [ROOT, GROUPS, LAYOUTS, PLOT_STYLES, PLOT_STYLE] = ["B0", "B1", "B2", "B3", "B4"];
const SPACES = [
  { name: "*Model_Space", record: MODEL_SPACE, begin: "A2", end: "A3", layout: "B5", title: "Model" },
  { name: "*Paper_Space", record: PAPER_SPACE, begin: "A4", end: "A5", layout: "B6", title: "Layout1" },
];

/** Hands out the handles above those that are fixed here. */
export class Handles {
  #count = 0xff;

  get last(): string {
    return this.#count.toString(16).toUpperCase();
  }

  next(): string {
    this.#count++;
    return this.last;
  }
}

export interface Skeleton {
  readonly version: DxfVersion;
  readonly units: Unit;
  /** With legal names. */
  readonly layers: readonly Layer[];
  /** The least and the greatest x, y and z, in the file's units. */
  readonly extents: readonly [readonly number[], readonly number[]];
  readonly handles: Handles;
}

type Entry = readonly (string | number)[];

const section = (name: string, body: string): string => tags(0, "SECTION", 2, name) + body + tags(0, "ENDSEC");
const xyz = (code: number, [x, y, z]: readonly number[]): Entry => [code, x, code + 10, y, code + 20, z];

function header({ version, units, extents, handles }: Skeleton): string {
  const modern = version !== "r12";
  return section(
    "HEADER",
    tags(9, "$ACADVER", 1, modern ? "AC1021" : "AC1009", 9, "$DWGCODEPAGE", 3, "ANSI_1252") +
      tags(9, "$INSBASE", ...xyz(10, [0, 0, 0])) +
      tags(9, "$EXTMIN", ...xyz(10, extents[0]), 9, "$EXTMAX", ...xyz(10, extents[1])) +
      (modern ? "" : tags(9, "$HANDLING", 70, 1)) +
      tags(9, "$HANDSEED", 5, handles.next()) +
      // R12 has no unit of its own. Later programs read this one from it all the same, and older ones pass it over.
      tags(9, "$INSUNITS", 70, INSUNITS_OF[units]) +
      (modern ? tags(9, "$MEASUREMENT", 70, units === "in" ? 0 : 1) : ""),
  );
}

/** Opens the file with the whole drawing in view. */
function activeViewport([least, greatest]: Skeleton["extents"]): Entry {
  const center = [12, (least[0] + greatest[0]) / 2, 22, (least[1] + greatest[1]) / 2];
  const height = 1.1 * Math.max(greatest[1] - least[1], (greatest[0] - least[0]) / 1.5) || 100;
  const grid = [13, 0, 23, 0, 14, 1, 24, 1, 15, 10, 25, 10];
  const view = [...xyz(16, [0, 0, 1]), ...xyz(17, [0, 0, 0]), 40, height, 41, 1.5, 42, 50, 43, 0, 44, 0, 50, 0, 51, 0];
  const modes = [71, 0, 72, 1000, 73, 1, 74, 3, 75, 0, 76, 0, 77, 0, 78, 0];
  return [2, "*Active", 70, 0, 10, 0, 20, 0, 11, 1, 21, 1, ...center, ...grid, ...view, ...modes];
}

function layerEntries({ layers, version }: Skeleton): Entry[] {
  const all = layers.some(({ name }) => name === "0")
    ? layers
    : [{ name: "0", color: "#000000", locked: false }, ...layers];
  return all.map(({ name, color, locked }) => {
    const index = nearestIndex(color);
    const start = [2, name, 70, locked ? 4 : 0, 62, index];
    if (version === "r12") return [...start, 6, "CONTINUOUS"];
    const trueColor = index === INK && rgbOfColor(color) === 0 ? [] : [420, rgbOfColor(color)];
    return [...start, ...trueColor, 6, "Continuous", 370, -3, 390, PLOT_STYLE];
  });
}

function table({ version, handles }: Skeleton, name: string, subclass: string, entries: readonly Entry[]): string {
  if (version === "r12") {
    const body = entries.map((entry) => tags(0, name, ...entry)).join("");
    return tags(0, "TABLE", 2, name, 70, entries.length) + body + tags(0, "ENDTAB");
  }
  const owner = handles.next();
  const body = entries.map((entry, i) => {
    const handle = [name === "DIMSTYLE" ? 105 : 5, name === "BLOCK_RECORD" ? SPACES[i].record : handles.next()];
    return tags(
      0,
      name,
      ...handle,
      330,
      owner,
      100,
      "AcDbSymbolTableRecord",
      100,
      `AcDb${subclass}TableRecord`,
      ...entry,
    );
  });
  return (
    tags(0, "TABLE", 2, name, 5, owner, 330, 0, 100, "AcDbSymbolTable", 70, entries.length) +
    (name === "DIMSTYLE" ? tags(100, "AcDbDimStyleTable") : "") +
    body.join("") +
    tags(0, "ENDTAB")
  );
}

function tables(file: Skeleton): string {
  const modern = file.version !== "r12";
  const standard = modern ? "Standard" : "STANDARD";
  const lineTypes = (modern ? ["ByBlock", "ByLayer", "Continuous"] : ["CONTINUOUS"]).map((name) => [
    ...[2, name, 70, 0],
    ...[3, "", 72, 65, 73, 0, 40, 0],
  ]);
  const blockRecords = SPACES.map(({ name, layout }) => [2, name, 340, layout, 70, 0, 280, 1, 281, 0]);
  const all = [
    table(file, "VPORT", "Viewport", [activeViewport(file.extents)]),
    table(file, "LTYPE", "Linetype", lineTypes),
    table(file, "LAYER", "Layer", layerEntries(file)),
    table(file, "STYLE", "TextStyle", [[2, standard, 70, 0, 40, 0, 41, 1, 50, 0, 71, 0, 42, 2.5, 3, "txt", 4, ""]]),
    table(file, "VIEW", "View", []),
    table(file, "UCS", "UCS", []),
    table(file, "APPID", "RegApp", [[2, "ACAD", 70, 0]]),
    table(file, "DIMSTYLE", "DimStyle", [[2, standard, 70, 0]]),
    modern ? table(file, "BLOCK_RECORD", "Block", blockRecords) : "",
  ];
  return section("TABLES", all.join(""));
}

function blocks(): string {
  const both = SPACES.map(({ name, record, begin, end }) => {
    const entity = [330, record, 100, "AcDbEntity", ...(record === PAPER_SPACE ? [67, 1] : []), 8, "0"];
    return (
      tags(0, "BLOCK", 5, begin, ...entity, 100, "AcDbBlockBegin", 2, name, 70, 0, ...xyz(10, [0, 0, 0])) +
      tags(3, name, 1, "", 0, "ENDBLK", 5, end, ...entity, 100, "AcDbBlockEnd")
    );
  });
  return both.join("");
}

function classes(): string {
  const declare = (name: string, className: string): string =>
    tags(0, "CLASS", 1, name, 2, className, 3, "ObjectDBX Classes", 90, 0, 91, 1, 280, 0, 281, 0);
  return section(
    "CLASSES",
    declare("ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault") +
      declare("ACDBPLACEHOLDER", "AcDbPlaceHolder") +
      declare("LAYOUT", "AcDbLayout"),
  );
}

function layouts(): string {
  const margins = [40, 0, 41, 0, 42, 0, 43, 0];
  const paper = [44, 420, 45, 297, 46, 0, 47, 0, 48, 0, 49, 0, 140, 0, 141, 0, 142, 1, 143, 1];
  const plot = [72, 1, 73, 0, 74, 5, 7, "", 75, 16, 147, 1, 148, 0, 149, 0];
  const limits = [10, 0, 20, 0, 11, 420, 21, 297, ...xyz(12, [0, 0, 0]), ...xyz(14, [0, 0, 0]), ...xyz(15, [0, 0, 0])];
  const axes = [146, 0, ...xyz(13, [0, 0, 0]), ...xyz(16, [1, 0, 0]), ...xyz(17, [0, 1, 0]), 76, 0];
  const both = SPACES.map(
    ({ layout, title, record }, order) =>
      tags(0, "LAYOUT", 5, layout, 330, LAYOUTS, 100, "AcDbPlotSettings", 1, "", 2, "none_device", 4, "", 6, "") +
      tags(...margins, ...paper, 70, record === MODEL_SPACE ? 1024 : 0, ...plot) +
      tags(100, "AcDbLayout", 1, title, 70, 1, 71, order, ...limits, ...axes, 330, record),
  );
  return both.join("");
}

function objects(): string {
  const dictionary = (type: string, handle: string, owner: string, entries: Record<string, string>): string =>
    tags(0, type, 5, handle, 330, owner, 100, "AcDbDictionary", 281, 1) +
    tags(...Object.entries(entries).flatMap(([name, target]) => [3, name, 350, target]));
  return section(
    "OBJECTS",
    dictionary("DICTIONARY", ROOT, "0", { ACAD_GROUP: GROUPS, ACAD_LAYOUT: LAYOUTS, ACAD_PLOTSTYLENAME: PLOT_STYLES }) +
      dictionary("DICTIONARY", GROUPS, ROOT, {}) +
      dictionary("DICTIONARY", LAYOUTS, ROOT, Object.fromEntries(SPACES.map(({ title, layout }) => [title, layout]))) +
      dictionary("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT, { Normal: PLOT_STYLE }) +
      tags(100, "AcDbDictionaryWithDefault", 340, PLOT_STYLE, 0, "ACDBPLACEHOLDER", 5, PLOT_STYLE, 330, PLOT_STYLES) +
      layouts(),
  );
}

/** All that stands before the first entity. Call it last: it holds the next free handle. */
export function beforeEntities(file: Skeleton): string {
  const modern = file.version !== "r12";
  const rest = (modern ? classes() : "") + tables(file) + section("BLOCKS", modern ? blocks() : "");
  return header(file) + rest + tags(0, "SECTION", 2, "ENTITIES");
}

export function afterEntities(version: DxfVersion): string {
  return tags(0, "ENDSEC") + (version === "r12" ? "" : objects()) + tags(0, "EOF");
}
