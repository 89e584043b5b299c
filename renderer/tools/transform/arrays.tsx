import type { Hit } from "#core/drawing/picking.ts";
import { splitCoordinates } from "#core/drawing/typed-point.ts";
import { InputError } from "#core/errors.ts";
import { boxCenter, boxSize } from "#core/geometry/box.ts";
import type { Matrix } from "#core/geometry/matrix.ts";
import { distance, type Point, subtract } from "#core/geometry/point.ts";
import { arrayAlong, linearArray, polarArray } from "#core/operations/arrange.ts";
import { toRadians } from "#core/units.ts";
import { createMemo, createSignal, type JSX, type Signal } from "solid-js";
import { gridStep, roundToStep } from "../../canvas/grid.ts";
import { Button } from "../../controls/button.tsx";
import { Checkbox } from "../../controls/choice.tsx";
import { NumberField } from "../../controls/number-field.tsx";
import { formatLength, parseValue } from "../../state/numbers.ts";
import { pickAt } from "../../state/scene.ts";
import { select, selection } from "../../state/selection.ts";
import { leaveTool, pointer } from "../../state/tool.ts";
import { pixels } from "../../state/view.ts";
import { paintReadout } from "../point-tool.ts";
import type { Tool } from "../tool.ts";
import { copySelection, paintGhosts, restingBox } from "./apply.ts";
import { withSelection } from "./with-selection.ts";

const MOST_IN_A_ROW = 1000;

function makeArray(matrices: readonly Matrix[]): void {
  if (matrices.length === 0) throw new InputError("an array of one makes no copy");
  select([...selection(), ...copySelection("Array", matrices)]);
  leaveTool();
}

function Count(props: { label: string; signal: Signal<number>; least: number }): JSX.Element {
  const [count, setCount] = props.signal;
  return (
    <NumberField
      label={props.label}
      measure="number"
      whole
      least={props.least}
      most={MOST_IN_A_ROW}
      value={count()}
      onCommit={setCount}
    />
  );
}

const [columns, rows, count] = [createSignal(3), createSignal(1), createSignal(6)];
const [sweep, setSweep] = createSignal(360);
const [turning, setTurning] = createSignal(true);

function createLinear(): Tool {
  const center = boxCenter(restingBox());
  const [x, y] = boxSize(restingBox()).map((size) => roundToStep(1.2 * size + pixels(20), gridStep().minor));
  const [spacing, setSpacing] = createSignal<Point>([x, y]);
  const matrices = createMemo(() => linearArray(columns[0](), rows[0](), spacing()));
  const finish = (): void => {
    const stacked = (columns[0]() > 1 && spacing()[0] === 0) || (rows[0]() > 1 && spacing()[1] === 0);
    if (stacked) throw new InputError("with no spacing the copies would lie on each other");
    makeArray(matrices());
  };
  return {
    prompt: () => "Type the step, or click where the next copy's middle goes. Enter makes the array.",
    snap: () => ({ from: center }),
    down({ at }) {
      const [across, up] = subtract(at, center);
      setSpacing([across || spacing()[0], up || spacing()[1]]);
    },
    typed(text) {
      if (/[@<]/.test(text)) return false;
      // In a single row or column there is one step to give, so 12,5 is a number.
      const parts = columns[0]() > 1 && rows[0]() > 1 ? splitCoordinates(text) : [text];
      if (parts.length > 2) throw new InputError("type one step, or two as x,y");
      const [across, up = across] = parts.map((part) => parseValue(part, "length"));
      setSpacing([columns[0]() > 1 ? across : spacing()[0], rows[0]() > 1 ? up : spacing()[1]]);
      return true;
    },
    finish,
    paint: (painter) => paintGhosts(painter, matrices()),
    Options: () => (
      <>
        <Count label="Columns" signal={columns} least={1} />
        <Count label="Rows" signal={rows} least={1} />
        <NumberField label="Step X" value={spacing()[0]} onCommit={(value) => setSpacing([value, spacing()[1]])} />
        <NumberField label="Step Y" value={spacing()[1]} onCommit={(value) => setSpacing([spacing()[0], value])} />
        <Button primary onClick={finish}>
          Apply
        </Button>
      </>
    ),
  };
}

function createPolar(): Tool {
  const middle = boxCenter(restingBox());
  const about = (center: Point): Matrix[] => polarArray(center, count[0](), toRadians(sweep()));
  const setAngle = (degrees: number): void => {
    if (degrees === 0) throw new InputError("with no angle the copies would lie on each other");
    setSweep(degrees);
  };
  return {
    prompt: () => "Click the centre of the array, or type x,y.",
    snap: () => ({ alignWith: [middle] }),
    down: ({ at }) => makeArray(about(at)),
    paint(painter) {
      const at = pointer()?.at;
      if (!at) return;
      paintGhosts(painter, about(at));
      paintReadout(painter, at, `Ø ${formatLength(2 * distance(at, middle), 2)}`);
    },
    Options: () => (
      <>
        <Count label="Count" signal={count} least={2} />
        <NumberField label="Over" measure="angle" least={-360} most={360} value={sweep()} onCommit={setAngle} />
      </>
    ),
  };
}

function createAlongCurve(): Tool {
  const anchor = boxCenter(restingBox());
  const pathAt = (at: Point): Hit | undefined => pickAt(at, ({ id }) => !selection().has(id));
  const along = ({ contour }: Hit): Matrix[] => arrayAlong(contour, anchor, count[0](), turning());
  return {
    prompt: () => "Click the curve that the copies follow.",
    cursor: () => "default",
    down({ raw }) {
      const hit = pathAt(raw);
      if (hit) makeArray(along(hit));
    },
    paint(painter) {
      const hit = pointer() && pathAt(pointer()!.raw);
      if (!hit) return;
      painter.contours([hit.contour], { width: 4, opacity: 0.35 });
      paintGhosts(painter, along(hit));
    },
    Options: () => (
      <>
        <Count label="Count" signal={count} least={2} />
        <Checkbox label="Turn with the curve" checked={turning()} onChange={setTurning} />
      </>
    ),
  };
}

export const createLinearArrayTool = (): Tool => withSelection("copy", createLinear);
export const createPolarArrayTool = (): Tool => withSelection("copy", createPolar);
export const createCurveArrayTool = (): Tool => withSelection("copy", createAlongCurve);
