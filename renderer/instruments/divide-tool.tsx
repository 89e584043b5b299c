import { addShapes, replaceShape } from "#core/drawing/edits.ts";
import { InputError } from "#core/errors.ts";
import { contourLength } from "#core/geometry/length.ts";
import {
  divisionOf,
  divisionPoints,
  divisionRecipes,
  type DivisionResult,
  MOST_PARTS,
} from "#core/operations/instruments/divide.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { countOf } from "#core/wording.ts";
import { createMemo, createSignal, type JSX, Show } from "solid-js";
import { Button } from "../controls/button.tsx";
import { Choice, Select } from "../controls/choice.tsx";
import { NumberField } from "../controls/number-field.tsx";
import { host } from "../host/host.ts";
import { editAndSelect } from "../state/layers.ts";
import { explain, notify } from "../state/notices.ts";
import { formatLength, formatRows, parseValue } from "../state/numbers.ts";
import { contoursOf, pickAt } from "../state/scene.ts";
import { onlySelected, select } from "../state/selection.ts";
import { leaveTool, pointer } from "../state/tool.ts";
import type { Tool } from "../tools/tool.ts";

const [by, setBy] = createSignal<"parts" | "length">("parts");
const [parts, setParts] = createSignal(8);
const [length, setLength] = createSignal(10);
const [result, setResult] = createSignal<DivisionResult>("ticks");

function divisionsOf(shape: Shape) {
  const division = by() === "parts" ? { parts: parts() } : { length: length() };
  return contoursOf(shape).map((contour) => ({ contour, bounds: divisionOf(contour, division) }));
}

function chosenShape(): Shape {
  if (!onlySelected()) throw new InputError("click the curve to divide first");
  return onlySelected()!;
}

function divide(): void {
  const shape = chosenShape();
  const recipes = divisionsOf(shape).flatMap(({ contour, bounds }) => divisionRecipes(contour, bounds, result()));
  const added = recipes.map((recipe) => ({
    ...recipe,
    layer: shape.layer,
    construction: result() === "ticks" || undefined,
  }));
  const splits = result() === "pieces";
  editAndSelect("Divide", (drawing) => (splits ? replaceShape(drawing, shape, recipes) : addShapes(drawing, added)), {
    surgery: splits,
  });
  leaveTool();
}

async function copyPoints(): Promise<void> {
  const points = divisionsOf(chosenShape()).flatMap(({ contour, bounds }) => divisionPoints(contour, bounds));
  await host.writeClipboard(formatRows(points));
  notify(`copied ${countOf(points.length, "point")}`);
}

function Options(): JSX.Element {
  return (
    <>
      <Choice label="By" value={by()} options={{ parts: "Count", length: "Length" }} onChange={setBy} />
      <Show
        when={by() === "parts"}
        fallback={<NumberField label="Each" positive value={length()} onCommit={setLength} />}
      >
        <NumberField
          label="Parts"
          measure="number"
          whole
          least={1}
          most={MOST_PARTS}
          value={parts()}
          onCommit={setParts}
        />
      </Show>
      <Select
        label="Make"
        value={result()}
        options={{ ticks: "Ticks", pieces: "Pieces", polyline: "Polyline" }}
        onChange={setResult}
      />
      <Button disabled={!onlySelected()} onClick={copyPoints}>
        Copy as table
      </Button>
      <Button primary disabled={!onlySelected()} onClick={divide}>
        Divide
      </Button>
    </>
  );
}

export function createDivideTool(): Tool {
  const hovered = createMemo(() => pointer() && pickAt(pointer()!.raw)?.shape);
  const shown = createMemo(() => {
    const shape = onlySelected() ?? hovered();
    try {
      return { divisions: shape ? divisionsOf(shape) : [] };
    } catch (error) {
      return { divisions: [], fault: explain(error) };
    }
  });
  return {
    Options,
    prompt() {
      const { divisions, fault } = shown();
      if (fault || !onlySelected() || divisions.length === 0) return fault ?? "Click the curve to divide.";
      const [{ contour, bounds }] = divisions;
      const each = by() === "parts" ? contourLength(contour) / parts() : length();
      const last = contourLength(contour) - each * (bounds.length - 2);
      const rest = Math.abs(last - each) > 1e-6 ? `, the last ${formatLength(last)}` : "";
      return `${countOf(bounds.length - 1, "part")} of ${formatLength(each)}${rest}. Enter divides; type another number, or click another curve.`;
    },
    down({ raw }) {
      const hit = pickAt(raw);
      if (hit) select([hit.shape.id]);
    },
    finish: divide,
    typed(text) {
      const value = parseValue(text, by() === "parts" ? "number" : "length");
      if (by() === "parts" && !(Number.isInteger(value) && value >= 1))
        throw new InputError("the parts must be a whole number from 1");
      if (!(value > 0)) throw new InputError("the length must be greater than zero");
      (by() === "parts" ? setParts : setLength)(value);
      return true;
    },
    paint(painter) {
      if (hovered()) painter.contours(contoursOf(hovered()!), { width: 4, opacity: 0.35 });
      const points = shown().divisions.flatMap(({ contour, bounds }) => divisionPoints(contour, bounds));
      painter.markers(points, "circle", { color: painter.theme.canvas, fill: painter.theme.snap, size: 9 });
    },
  };
}
