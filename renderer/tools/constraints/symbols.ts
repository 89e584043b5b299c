import type { ConstraintType } from "#core/constraints/schema.ts";
import type { Icon } from "../../commands/command.ts";
import { iconOf } from "../../controls/icon.tsx";

const ring = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

/** Strokes and dots on a 24 × 24 grid, for both the tool's icon and the glyph on the canvas. */
export const SYMBOLS: Record<ConstraintType, readonly [path: string, dots?: readonly number[]]> = {
  coincident: [`M3 21l6-6M21 3l-6 6${ring(12, 12, 4)}`, [12, 12]],
  on: ["M3 19C7 8 17 8 21 19", [12, 10.7]],
  horizontal: ["M3 12h18"],
  vertical: ["M12 3v18"],
  parallel: ["M4 20 12 4M12 20l8-16"],
  perpendicular: ["M12 4v16M4 20h16"],
  tangent: [`M3 6h18${ring(12, 13, 7)}`],
  curvature: ["M3 19C8 8 16 8 21 19M12 10.7V3M7.5 12.7 4.5 7M16.5 12.7l3-5.7"],
  equal: ["M5 9h14M5 15h14"],
  concentric: [ring(12, 12, 9) + ring(12, 12, 4)],
  midpoint: ["M3 12h18M3 8v8M21 8v8", [12, 12]],
  symmetric: ["M12 3v18M3 8l4 4-4 4M21 8l-4 4 4 4"],
  fixed: ["M12 4v10M4 14h16M8 14l-3 6M14 14l-3 6M20 14l-3 6", [12, 5]],
  distance: ["M3 5v14M21 5v14M3 12h18M7.5 9 3 12l4.5 3M16.5 9l4.5 3-4.5 3"],
  horizontalDistance: ["M3 5v14M21 5v14M3 12h18"],
  verticalDistance: ["M5 3h14M5 21h14M12 3v18"],
  radius: ["M4 4a16 16 0 0 1 16 16M4 20 15 9", [4, 20]],
  diameter: [`${ring(12, 12, 8)}M4 20 20 4`],
  angle: ["M21 20H3L15 4M13 20a10 10 0 0 0-4-8"],
};

export const ICONS = Object.fromEntries(
  Object.entries(SYMBOLS).map(([type, [path, dots]]) => [type, iconOf(path, dots)]),
) as Record<ConstraintType, Icon>;
