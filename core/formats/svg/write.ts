import type { DimensionFigure } from "../../constraints/dimension-figure.ts";
import type { Drawing, Layer } from "../../drawing/drawing.ts";
import { controlPoints } from "../../geometry/bezier.ts";
import { type Box, boxSize, growBox } from "../../geometry/box.ts";
import { asEllipse, type ConicPiece, isFullTurn, principalAxes } from "../../geometry/conic.ts";
import { startOf } from "../../geometry/contour.ts";
import { pointAt } from "../../geometry/piece.ts";
import { angleOf, norm, type Point } from "../../geometry/point.ts";
import type { Contour, Piece } from "../../geometry/types.ts";
import { MM_PER_UNIT, toDegrees } from "../../units.ts";
import { annotationsOf, BASELINE, DIMENSION_STROKE } from "../annotations.ts";
import type { Exported, ExportOptions } from "../options.ts";
import { outlinesOf } from "../outlines.ts";
import { decimal, TextOutput } from "../output.ts";
import { INKSCAPE, ORIGIN_ATTRIBUTE, SVG } from "./names.ts";

/** In mm. The margin keeps the stroke on the page, and gives a level line's page a height. */
const [MARGIN, STROKE] = [1, 0.2];

function escapeXml(text: string): string {
  return text
    .replace(/[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, "\uFFFD")
    .replace(/[<>&"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Spells geometry in the page's units, from its top left corner, Y down. */
class Page {
  readonly #box: Box;
  readonly #unit: number;

  constructor(box: Box, millimetresPerUnit: number) {
    this.#box = box;
    this.#unit = millimetresPerUnit;
  }

  length(millimetres: number): string {
    return decimal(millimetres / this.#unit);
  }

  place(point: Point): [string, string] {
    return [this.length(point[0] - this.#box[0]), this.length(this.#box[3] - point[1])];
  }

  #at(point: Point): string {
    return this.place(point).join(" ");
  }

  /** In quarter turns, because the centre of a longer arc is sensitive to the rounding of its ends. */
  #arcs(piece: ConicPiece): string {
    const { u, v, sweep } = principalAxes(asEllipse(piece));
    const form = `${this.length(norm(u))} ${this.length(norm(v))} ${decimal(-toDegrees(angleOf(u)))} 0 ${sweep > 0 ? 0 : 1}`;
    const count = Math.max(1, Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-9));
    return Array.from({ length: count }, (_, i) => `A${form} ${this.#at(pointAt(piece, (i + 1) / count))}`).join(" ");
  }

  #command(piece: Piece): string {
    if (piece.type === "line") return `L${this.#at(piece.to)}`;
    if (piece.type !== "bezier") return this.#arcs(piece);
    const points = controlPoints(piece).slice(1);
    return "LQC"[points.length - 1] + points.map((point) => this.#at(point)).join(" ");
  }

  /** An element's name and attributes. */
  element(contour: Contour): [string, string] {
    const { pieces, closed } = contour;
    const [first] = pieces;
    if (pieces.length === 1 && (first.type === "arc" || first.type === "ellipse") && isFullTurn(first)) {
      const [x, y] = this.place(first.center);
      if (first.type === "arc") return ["circle", `cx="${x}" cy="${y}" r="${this.length(first.radius)}"`];
      const { u, v } = principalAxes(first);
      const turn = u[1] === 0 ? "" : ` transform="rotate(${decimal(-toDegrees(angleOf(u)))} ${x} ${y})"`;
      return ["ellipse", `cx="${x}" cy="${y}" rx="${this.length(norm(u))}" ry="${this.length(norm(v))}"${turn}`];
    }
    const drawn = closed && pieces.at(-1)!.type === "line" ? pieces.slice(0, -1) : pieces;
    const commands = drawn.map((piece) => this.#command(piece)).join(" ");
    return ["path", `d="M${this.#at(startOf(contour))} ${commands}${closed ? " Z" : ""}"`];
  }
}

function dimensionElements({ strokes, arrows, text, at, angle, height }: DimensionFigure, page: Page): string[] {
  // Set at a size of 16 and scaled, since viewers refuse or round a font size such as 0.14.
  const place = `translate(${page.place(at).join(" ")}) rotate(${decimal(-toDegrees(angle))}) scale(${page.length(height / 16)})`;
  return [
    ...strokes.map(
      (piece) => `<${page.element({ pieces: [piece], closed: false }).join(" ")} fill="none" stroke="#000000"/>`,
    ),
    ...arrows.map((corners) => `<polygon points="${corners.flatMap((corner) => page.place(corner)).join(" ")}"/>`),
    `<text y="${decimal(16 * BASELINE)}" font-size="16" transform="${place}">${escapeXml(text)}</text>`,
  ];
}

export function writeSvg(drawing: Drawing, options: ExportOptions): Exported {
  const wanted = options.units ?? drawing.units;
  // SVG has no metres.
  const units = wanted === "m" ? "cm" : wanted;
  const { figures, box: drawn } = annotationsOf(drawing, options);
  const box = growBox(drawn, MARGIN);
  const page = new Page(box, MM_PER_UNIT[units]);
  const [width, height] = boxSize(box).map((side) => page.length(side));
  const output = new TextOutput();
  output.write(
    `<?xml version="1.0" encoding="UTF-8"?>\n<svg xmlns="${SVG}" xmlns:inkscape="${INKSCAPE}" ` +
      `width="${width}${units}" height="${height}${units}" viewBox="0 0 ${width} ${height}" ` +
      `${ORIGIN_ATTRIBUTE}="${page.place([0, 0]).join(" ")}">\n`,
  );
  const counts: Record<string, number> = {};
  let open: Layer | undefined;
  for (const { layer, contour } of outlinesOf(drawing, "svg", options)) {
    if (layer !== open) {
      output.write(
        `${open ? "  </g>\n" : ""}  <g id="layer${drawing.layers.indexOf(layer) + 1}" inkscape:groupmode="layer" ` +
          `inkscape:label="${escapeXml(layer.name)}" fill="none" stroke="${layer.color}" ` +
          `stroke-width="${page.length(STROKE)}" stroke-linejoin="round">\n`,
      );
      open = layer;
    }
    const [name, attributes] = page.element(contour);
    counts[name] = (counts[name] ?? 0) + 1;
    output.write(`    <${name} ${attributes}/>\n`);
  }
  if (open) output.write("  </g>\n");
  if (figures.length > 0) {
    counts.dimension = figures.length;
    output.write(
      `  <g id="dimensions" inkscape:groupmode="layer" inkscape:label="Dimensions" font-family="sans-serif" ` +
        `text-anchor="middle" stroke-width="${page.length(DIMENSION_STROKE)}">\n` +
        `${figures.flatMap((figure) => dimensionElements(figure, page).map((element) => `    ${element}\n`)).join("")}  </g>\n`,
    );
  }
  output.write("</svg>\n");
  return { data: output.finish(), counts, warnings: [] };
}
