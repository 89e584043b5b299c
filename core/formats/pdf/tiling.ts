import { type Box, boxCenter, boxSize } from "../../geometry/box.ts";
import type { Point } from "../../geometry/point.ts";
import { enforceLimit } from "../../limits.ts";
import type { Paper } from "../options.ts";

/** All in mm. Printers cannot reach the margin, the footer holds the scale bar, and neighbours share the overlap. */
export const [MARGIN, FOOTER, OVERLAP] = [10, 12, 10];
const PAPER_SIZES: Readonly<Record<Paper, Point>> = { a4: [210, 297], letter: [215.9, 279.4] };
const MOST_SHEETS = 5000;
/** Keeps the outermost stroke off the edge of the window. */
const CLEARANCE = 1;

export interface Tile {
  /** From the top left. */
  readonly row: number;
  readonly column: number;
  /** The part of the drawing that it shows. */
  readonly window: Box;
}

export interface Tiling {
  readonly sheet: Point;
  readonly rows: number;
  readonly columns: number;
  readonly tiles: readonly Tile[];
}

/** The fewest sheets, upright or on their side, that show the whole box at full size. */
export function tilingOf(box: Box, paper: Paper): Tiling {
  const [short, long] = PAPER_SIZES[paper];
  const [upright, sideways] = [[short, long] as Point, [long, short] as Point].map((sheet) => {
    const steps = [sheet[0] - 2 * MARGIN - OVERLAP, sheet[1] - 2 * MARGIN - FOOTER - OVERLAP];
    const [columns, rows] = boxSize(box).map((side, i) =>
      Math.max(1, Math.ceil((side + 2 * CLEARANCE - OVERLAP) / steps[i])),
    );
    return { sheet, steps, columns, rows };
  });
  const { sheet, steps, columns, rows } =
    sideways.rows * sideways.columns < upright.rows * upright.columns ? sideways : upright;
  enforceLimit(rows * columns, MOST_SHEETS, "sheets in one PDF");
  const [x, y] = boxCenter(box);
  const tiles = Array.from({ length: rows * columns }, (_, i): Tile => {
    const [row, column] = [Math.floor(i / columns), i % columns];
    const left = x + (column - columns / 2) * steps[0] - OVERLAP / 2;
    const top = y - (row - rows / 2) * steps[1] + OVERLAP / 2;
    return { row, column, window: [left, top - steps[1] - OVERLAP, left + steps[0] + OVERLAP, top] };
  });
  return { sheet, rows, columns, tiles };
}
