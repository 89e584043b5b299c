import { type Matrix, reflection, rotation, scaling, translation } from "#core/geometry/matrix.ts";
import { angleBetween, distance, type Point, samePoint, subtract } from "#core/geometry/point.ts";
import { toDegrees, toRadians } from "#core/units.ts";
import { createEffect, createSignal, type Signal, untrack } from "solid-js";
import { Checkbox } from "../../controls/choice.tsx";
import { cancelPreview } from "../../state/document.ts";
import { formatAngle, formatNumber } from "../../state/numbers.ts";
import { select } from "../../state/selection.ts";
import { leaveTool, pointer } from "../../state/tool.ts";
import { legReadout, paintReadout } from "../point-tool.ts";
import type { Tool } from "../tool.ts";
import { typedNumber, typedSize } from "../typed-size.ts";
import { copySelection, paintGhosts, previewTransform, transformSelection } from "./apply.ts";
import { withSelection } from "./with-selection.ts";

interface TransformSpec {
  readonly label: string;
  /** One for each point that it takes. */
  readonly prompts: readonly string[];
  readonly keepsOriginal: Signal<boolean>;
  matrix(points: readonly Point[]): Matrix;
  readout?(points: readonly Point[]): string;
  /** The map for a single number, typed once the first point is placed. Undefined for a typed point. */
  typed?(text: string, pivot: Point): Matrix | undefined;
}

function createTransformTool(spec: TransformSpec): Tool {
  const [points, setPoints] = createSignal<readonly Point[]>([]);
  const [keepsOriginal, setKeepsOriginal] = spec.keepsOriginal;

  /** With the pointer as the last point, once that is the only one missing. */
  const pending = (): readonly Point[] | undefined => {
    const at = points().length === spec.prompts.length - 1 ? pointer()?.at : undefined;
    return at && !samePoint(at, points()[0]) ? [...points(), at] : undefined;
  };
  createEffect(() => {
    const all = keepsOriginal() ? undefined : pending();
    untrack(() => (all ? previewTransform(spec.matrix(all)) : cancelPreview()));
  });

  const apply = (matrix: Matrix): void => {
    if (keepsOriginal()) select(copySelection(spec.label, [matrix]));
    else transformSelection(spec.label, matrix);
    leaveTool();
  };
  const dropPoints = (count: number): boolean => {
    const had = points().length > 0;
    setPoints(points().slice(0, -count));
    return had;
  };

  return {
    prompt: () => spec.prompts[points().length],
    snap: () => ({ from: points()[0] }),
    down({ at }) {
      if (points().length > 0 && samePoint(at, points()[0])) return;
      if (points().length + 1 < spec.prompts.length) setPoints([...points(), at]);
      else apply(spec.matrix([...points(), at]));
    },
    typed(text) {
      const matrix = points().length > 0 ? spec.typed?.(text, points()[0]) : undefined;
      if (matrix) apply(matrix);
      return matrix !== undefined;
    },
    back: () => dropPoints(1),
    cancel: () => dropPoints(Infinity),
    paint(painter) {
      const [[pivot, ...others], at, all] = [points(), pointer()?.at, pending()];
      if (all && keepsOriginal()) paintGhosts(painter, [spec.matrix(all)]);
      if (!pivot) return;
      painter.polylines(
        [...others, ...(at ? [at] : [])].map((end) => [pivot, end]),
        { dash: [4, 3] },
      );
      painter.markers(points(), "circle");
      if (at) paintReadout(painter, at, (all && spec.readout?.(all)) ?? legReadout(pivot, at));
    },
    Options: () => <Checkbox label="Keep the original" checked={keepsOriginal()} onChange={setKeepsOriginal} />,
  };
}

const toolOf = (spec: TransformSpec) => (): Tool =>
  withSelection(spec.label.toLowerCase(), () => createTransformTool(spec));

const turnOf = ([pivot, from, to]: readonly Point[]): number =>
  angleBetween(subtract(from, pivot), subtract(to, pivot));
const factorOf = ([pivot, from, to]: readonly Point[]): number => distance(pivot, to) / distance(pivot, from);

export const createMoveTool = toolOf({
  label: "Move",
  prompts: ["Click the point to move from.", "Click where it goes, or type @dx,dy or a distance."],
  keepsOriginal: createSignal(false),
  matrix: ([from, to]) => translation(subtract(to, from)),
});

export const createRotateTool = toolOf({
  label: "Rotate",
  prompts: [
    "Click the centre of rotation.",
    "Type the angle, or click a point to turn from.",
    "Click where it turns to.",
  ],
  keepsOriginal: createSignal(false),
  matrix: (points) => rotation(turnOf(points), points[0]),
  readout: (points) => formatAngle(toDegrees(turnOf(points)), 2),
  typed(text, pivot) {
    const degrees = typedNumber(text, "angle", "angle");
    return degrees === undefined ? undefined : rotation(toRadians(degrees), pivot);
  },
});

export const createScaleTool = toolOf({
  label: "Scale",
  prompts: [
    "Click the point that stays.",
    "Type the factor, or click a point to scale from.",
    "Click to give that point its new distance.",
  ],
  keepsOriginal: createSignal(false),
  matrix: (points) => scaling(factorOf(points), factorOf(points), points[0]),
  readout: (points) => `× ${formatNumber(factorOf(points))}`,
  typed(text, pivot) {
    const factor = typedSize(text, "factor", "number");
    return factor ? scaling(factor, factor, pivot) : undefined;
  },
});

export const createMirrorTool = toolOf({
  label: "Mirror",
  prompts: ["Click a point on the mirror line.", "Click a second point on the mirror line. Shift locks the angle."],
  keepsOriginal: createSignal(true),
  matrix: ([from, to]) => reflection(from, to),
});
