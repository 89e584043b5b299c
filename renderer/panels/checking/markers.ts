import { PROBLEM_TYPES, type ProblemType } from "#core/operations/checking/check.ts";
import type { MarkerShape, Painter } from "../../canvas/painter.ts";
import { activePanel } from "../../state/panels.ts";
import { CHECK_PANEL, report, shownProblem } from "./state.ts";

/** More in one view could not be told apart, and would slow each frame. */
const MOST_MARKERS = 2000;

export const PROBLEM_MARKS: Readonly<Record<ProblemType, { shape: MarkerShape; tone: "danger" | "warning" }>> = {
  gap: { shape: "circle", tone: "danger" },
  open: { shape: "square", tone: "danger" },
  duplicate: { shape: "diamond", tone: "warning" },
  crossing: { shape: "cross", tone: "danger" },
  tiny: { shape: "triangle", tone: "warning" },
};

export function paintProblems(painter: Painter): void {
  if (activePanel() !== CHECK_PANEL || !report()) return;
  const [minX, minY, maxX, maxY] = painter.box;
  const { problems } = report()!;
  const inView = problems.filter(({ at }) => at[0] >= minX && at[0] <= maxX && at[1] >= minY && at[1] <= maxY);
  for (const type of PROBLEM_TYPES) {
    const places = inView
      .filter((problem) => problem.type === type)
      .slice(0, MOST_MARKERS)
      .map(({ at }) => at);
    const { shape, tone } = PROBLEM_MARKS[type];
    painter.markers(places, shape, { color: painter.theme[tone], fill: "transparent", size: 12, width: 1.75 });
  }
  const shown = shownProblem();
  if (!shown || !inView.includes(shown)) return;
  const color = painter.theme[PROBLEM_MARKS[shown.type].tone];
  painter.marker(shown.at, "circle", { color, fill: `${color}18`, size: 56 });
}
