import { PDFDocument, type PDFFont, PrintScaling, StandardFonts } from "pdf-lib";
import type { DimensionFigure } from "../../constraints/dimension-figure.ts";
import type { Drawing } from "../../drawing/drawing.ts";
import { controlPoints } from "../../geometry/bezier.ts";
import { boxCenter, boxSize, growBox } from "../../geometry/box.ts";
import { startOf } from "../../geometry/contour.ts";
import { toCubics } from "../../geometry/cubic-fit.ts";
import { direction, FULL_TURN, ORIGIN, type Point, polar, subtract } from "../../geometry/point.ts";
import type { Piece } from "../../geometry/types.ts";
import { annotationsOf, BASELINE, DIMENSION_STROKE } from "../annotations.ts";
import type { Exported, ExportOptions } from "../options.ts";
import { outlinesOf } from "../outlines.ts";
import { decimal, TextOutput } from "../output.ts";
import { FOOTER, MARGIN, OVERLAP, type Tile, type Tiling, tilingOf } from "./tiling.ts";

const POINTS_PER_MM = 72 / 25.4;

const numbers = (values: readonly number[]): string => values.map(decimal).join(" ");

/** Path operators for lines and cubics, with coordinates taken from `origin`. */
function pathOf(pieces: readonly Piece[], closed: boolean, origin: Point): string {
  const at = (point: Point): string => numbers(subtract(point, origin));
  const steps = pieces.map((piece) =>
    piece.type === "line"
      ? `${at(piece.to)} l`
      : toCubics(piece, 1e-3)
          .map((cubic) => `${controlPoints(cubic).slice(1).map(at).join(" ")} c`)
          .join("\n"),
  );
  return `${at(startOf({ pieces, closed }))} m\n${steps.join("\n")}\n${closed ? "s" : "S"}\n`;
}

/** Sets text in a standard font. A character that the font lacks becomes a question mark. */
class Lettering {
  readonly #font: PDFFont;
  readonly #known: Set<number>;

  constructor(font: PDFFont) {
    this.#font = font;
    this.#known = new Set(font.getCharacterSet());
  }

  /** `anchor` is the share of the text's width that lies before `at`. */
  text(text: string, at: Point, size: number, anchor = 0, radians = 0): string {
    const plain = [...text.replaceAll("⌀", "Ø")]
      .map((letter) => (this.#known.has(letter.codePointAt(0)!) ? letter : "?"))
      .join("");
    const [cos, sin] = direction(radians);
    const lead = anchor * this.#font.widthOfTextAtSize(plain, size);
    const place = numbers([cos, sin, -sin, cos, at[0] - lead * cos, at[1] - lead * sin]);
    return `BT /Plain ${decimal(size)} Tf ${place} Tm ${this.#font.encodeText(plain).toString()} Tj ET\n`;
  }
}

function dimensionOf(
  { strokes, arrows, text, at, angle, height }: DimensionFigure,
  origin: Point,
  lettering: Lettering,
): string {
  const triangles = arrows.map((corners) =>
    corners.map((corner, i) => `${numbers(subtract(corner, origin))} ${i ? "l" : "m"}`),
  );
  return (
    `0 G ${DIMENSION_STROKE} w ${strokes.map((piece) => pathOf([piece], false, origin)).join("")}` +
    triangles.map((steps) => `${steps.join(" ")} f\n`).join("") +
    lettering.text(text, polar(subtract(at, origin), BASELINE * height, angle - Math.PI / 2), height, 0.5, angle)
  );
}

/** A ring and a cross at each corner of the overlap's middle line. Those of neighbouring sheets lie on each other. */
function alignmentMarks([width, height]: Point): string {
  const inset = OVERLAP / 2;
  const corners = [inset, width - inset].flatMap((x) => [inset, height - inset].map((y): Point => [x, y]));
  const marks = corners.map(([x, y]) => {
    const ring = pathOf([{ type: "arc", center: [x, y], radius: 2.5, start: 0, sweep: FULL_TURN }], true, ORIGIN);
    return `${ring}${numbers([x - 4, y])} m ${numbers([x + 4, y])} l ${numbers([x, y - 4])} m ${numbers([x, y + 4])} l S\n`;
  });
  return marks.join("");
}

/** 100 mm above the line and 4 in below it, to be measured on the print. */
function scaleBar(lettering: Lettering): string {
  const level = -FOOTER / 2 - 1;
  const ticks = (count: number, step: number, rise: number): string =>
    Array.from(
      { length: count + 1 },
      (_, i) => `${numbers([i * step, level])} m ${numbers([i * step, level + rise])} l`,
    ).join(" ");
  return (
    `${numbers([0, level])} m ${numbers([101.6, level])} l ${ticks(10, 10, 2.5)} ${ticks(4, 25.4, -2.5)} S\n` +
    lettering.text("100 mm", [103.5, level + 0.8], 2.6) +
    lettering.text("4 in", [103.5, level - 2.6], 2.6)
  );
}

/** A sheet's content, in mm from its window's lower left corner. */
function sheetOf(
  { row, column, window }: Tile,
  tiling: Tiling,
  origin: Point,
  title: string,
  lettering: Lettering,
): string {
  const size = boxSize(window);
  const place =
    tiling.tiles.length > 1 ? `Row ${row + 1} of ${tiling.rows}, column ${column + 1} of ${tiling.columns}. ` : "";
  return (
    `${numbers([POINTS_PER_MM, 0, 0, POINTS_PER_MM, MARGIN * POINTS_PER_MM, (MARGIN + FOOTER) * POINTS_PER_MM])} cm\n` +
    `q 0 0 ${numbers(size)} re W n 1 0 0 1 ${numbers(subtract(origin, [window[0], window[1]]))} cm /Drawing Do Q\n` +
    `0.12 w ${tiling.tiles.length > 1 ? alignmentMarks(size) : ""}${scaleBar(lettering)}` +
    lettering.text(title.slice(0, 40), [size[0], -FOOTER / 2 - 0.2], 2.6, 1) +
    lettering.text(`${place}Print at 100 %.`, [size[0], -FOOTER / 2 - 3.6], 2.6, 1)
  );
}

/** A paper template at 1:1. The drawing is stored once, and each sheet shows its part. */
export async function writePdf(drawing: Drawing, options: ExportOptions = {}): Promise<Exported> {
  const { paper = "a4", title = "" } = options;
  const { figures, box } = annotationsOf(drawing, options);
  const tiling = tilingOf(box, paper);
  const origin = boxCenter(box);
  const pdf = await PDFDocument.create({ updateMetadata: false });
  const font = await pdf.embedFont(StandardFonts.Helvetica);
  const lettering = new Lettering(font);

  const curves = new TextOutput();
  let color: string | undefined;
  for (const { layer, contour } of outlinesOf(drawing, "pdf", options)) {
    if (layer.color !== color) {
      color = layer.color;
      curves.write(`${numbers([1, 3, 5].map((at) => parseInt(layer.color.slice(at, at + 2), 16) / 255))} RG\n`);
    }
    curves.write(pathOf(contour.pieces, contour.closed, origin));
  }
  for (const figure of figures) curves.write(dimensionOf(figure, origin, lettering));
  const [left, bottom, right, top] = growBox(box, MARGIN);
  const form = pdf.context.flateStream(curves.finish("0.2 w 1 J 1 j\n"), {
    Type: "XObject",
    Subtype: "Form",
    BBox: [left - origin[0], bottom - origin[1], right - origin[0], top - origin[1]],
    Resources: { Font: { Plain: font.ref } },
  });
  const resources = pdf.context.obj({ Font: { Plain: font.ref }, XObject: { Drawing: pdf.context.register(form) } });

  for (const tile of tiling.tiles) {
    const { node } = pdf.addPage([tiling.sheet[0] * POINTS_PER_MM, tiling.sheet[1] * POINTS_PER_MM]);
    const content = pdf.context.flateStream(sheetOf(tile, tiling, origin, title, lettering));
    node.set(pdf.context.obj("Resources"), resources);
    node.set(pdf.context.obj("Contents"), pdf.context.register(content));
  }
  pdf.setCreator("Batten");
  if (title) pdf.setTitle(title);
  pdf.catalog.getOrCreateViewerPreferences().setPrintScaling(PrintScaling.None);
  const data = new Uint8Array(await pdf.save({ useObjectStreams: false }));
  return { data, counts: color ? { sheet: tiling.tiles.length } : {}, warnings: [] };
}
