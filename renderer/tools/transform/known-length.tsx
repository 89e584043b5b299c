import { InputError } from "#core/errors.ts";
import { scaling } from "#core/geometry/matrix.ts";
import { distance, midpoint, type Point } from "#core/geometry/point.ts";
import { NumberField } from "../../controls/number-field.tsx";
import { formatLength, parseValue } from "../../state/numbers.ts";
import { leaveTool } from "../../state/tool.ts";
import { createSpanPicker } from "../span-picker.ts";
import type { Tool } from "../tool.ts";
import { transformSelection } from "./apply.ts";
import { withSelection } from "./with-selection.ts";

/** Two points and the true distance between them give a factor. The first point stays. */
export function createKnownLengthTool(scale: (factor: number, pivot: Point) => void): Tool {
  const picker = createSpanPicker();
  const apply = (length: number): void => {
    if (length <= 0) throw new InputError("the distance must be greater than zero");
    const [from, to] = picker.span()!;
    scale(length / distance(from, to), from);
    leaveTool();
  };
  const prompts = [
    "Click one end of a known distance.",
    "Click its other end.",
    "Type the true distance, and press Enter.",
  ];
  return {
    ...picker.tool,
    prompt: () => prompts[picker.count()],
    typed(text) {
      if (picker.count() < 2) return false;
      apply(parseValue(text, "length"));
      return true;
    },
    paint(painter) {
      const span = picker.paint(painter);
      if (span) painter.label(midpoint(...span), formatLength(distance(...span), 2));
    },
    Options: () => (
      <NumberField
        label="True distance"
        disabled={picker.count() < 2}
        value={picker.count() < 2 ? undefined : distance(...picker.span()!)}
        onCommit={apply}
      />
    ),
  };
}

export const createScaleToLengthTool = (): Tool =>
  withSelection("scale", () =>
    createKnownLengthTool((factor, pivot) => transformSelection("Scale", scaling(factor, factor, pivot))),
  );
