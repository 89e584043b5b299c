import { putShapes, replaceShape } from "#core/drawing/edits.ts";
import { InputError } from "#core/errors.ts";
import { bezierPiece, bezierPoint } from "#core/geometry/bezier.ts";
import { convexHull } from "#core/geometry/convex-hull.ts";
import { linePiece } from "#core/geometry/piece.ts";
import { LIMITS } from "#core/limits.ts";
import { splitBezier, withDegreeRaised, withSeam, withSeamKept } from "#core/shapes/bezier.ts";
import { isPeriodic, withUniformKnots } from "#core/shapes/bspline.ts";
import type { Shape, ShapeOf } from "#core/shapes/shape.ts";
import { countAtLevel } from "#core/shapes/subdivision.ts";
import { countOf } from "#core/wording.ts";
import { createMemo, createSignal, type JSX, onCleanup, Show } from "solid-js";
import { DASHED, type Painter } from "../canvas/painter.ts";
import { Button } from "../controls/button.tsx";
import { Checkbox, Choice, Select } from "../controls/choice.tsx";
import { NumberField } from "../controls/number-field.tsx";
import { ButtonRow, Readout, Section } from "../controls/section.tsx";
import { Slider } from "../controls/slider.tsx";
import type { InspectorSection, PointColumn } from "../feature.ts";
import { kindSection } from "../panels/inspector/kind-section.tsx";
import { commitPreview, preview } from "../state/document.ts";
import { editAndSelect } from "../state/layers.ts";
import { onlySelected } from "../state/selection.ts";
import { KnotsSection } from "./knots.tsx";

const [showsHull, setShowsHull] = createSignal(false);
/** Where the selected Bézier would be split. Undefined until the user gives a place. */
const [splitPlace, setSplitPlace] = createSignal<number>();

function HullCheckbox(): JSX.Element {
  return (
    <div class="checkbox-row">
      <Checkbox label="Show convex hull" checked={showsHull()} onChange={setShowsHull} />
    </div>
  );
}

/** `carried` is the highest degree that the curve's points can carry. */
export function DegreeField(props: { degree: number; carried: number; onCommit(degree: number): void }): JSX.Element {
  const commit = (degree: number): void => {
    if (degree > props.carried) throw new InputError(`degree ${degree} needs at least ${degree + 1} points`);
    props.onCommit(degree);
  };
  return (
    <NumberField
      label="Degree"
      measure="number"
      whole
      least={1}
      most={LIMITS.degree}
      value={props.degree}
      onCommit={commit}
    />
  );
}

const bezier = kindSection("bezier", (props) => {
  const place = (): number => splitPlace() ?? 0.5;
  const split = (): void =>
    editAndSelect("Split", (drawing) => replaceShape(drawing, props.shape, splitBezier(props.shape, place())), {
      surgery: true,
    });
  onCleanup(() => setSplitPlace(undefined));
  return (
    <Section title="Curve">
      <Readout label="Degree">{props.shape.points.length - 1}</Readout>
      <Show when={props.shape.seam}>
        <Select
          label="Seam"
          value={props.shape.seam}
          options={{ corner: "Corner", tangent: "Tangent-continuous", curvature: "Curvature-continuous" }}
          onChange={(seam) => props.update("Seam", withSeam(props.shape, seam))}
        />
      </Show>
      <NumberField label="Split at t" measure="number" positive most={1} value={place()} onCommit={setSplitPlace} />
      <HullCheckbox />
      <ButtonRow>
        <Button onClick={() => props.update("Raise degree", withDegreeRaised(props.shape), { surgery: true })}>
          Raise degree
        </Button>
        <Button onClick={split}>Split in two</Button>
      </ButtonRow>
    </Section>
  );
});

const bspline = kindSection("bspline", (props) => (
  <Section title="Curve">
    <DegreeField
      degree={props.shape.degree}
      carried={isPeriodic(props.shape) ? Infinity : props.shape.points.length - 1}
      onCommit={(degree) =>
        props.update("Degree", withUniformKnots({ ...props.shape, closed: isPeriodic(props.shape) }, degree))
      }
    />
    <HullCheckbox />
  </Section>
));

/** The slider's last stop before the limit: by then the polygon looks like the curve, or has this many corners. */
const [MOST_LEVELS, MOST_CORNERS] = [8, 100_000];

const subdivision = kindSection("subdivision", (props) => {
  const limitStop = createMemo((before: number) => {
    let last = MOST_LEVELS;
    while (last > 0 && countAtLevel(props.shape, last) > MOST_CORNERS) last--;
    return Math.max(before, last + 1, (props.shape.levels ?? 0) + 1);
  }, 0);
  const slide = (stop: number): void => {
    const shape = { ...props.shape, levels: stop === limitStop() ? undefined : stop };
    preview((drawing) => putShapes(drawing, [shape]));
  };
  return (
    <Section title="Curve">
      <DegreeField
        degree={props.shape.degree}
        carried={props.shape.closed ? Infinity : props.shape.points.length - 1}
        onCommit={(degree) => props.update("Degree", { degree })}
      />
      <Show when={!props.shape.closed}>
        <Choice
          label="Ends"
          value={props.shape.ends}
          options={{ pinned: "Pinned", free: "Free" }}
          onChange={(ends) => props.update("Ends", { ends })}
        />
      </Show>
      <Slider
        label="Levels"
        min={0}
        max={limitStop()}
        value={props.shape.levels ?? limitStop()}
        text={String(props.shape.levels ?? "Limit")}
        onInput={slide}
        onCommit={() => commitPreview("Levels")}
      />
      <Readout label="Result">
        {props.shape.levels === undefined
          ? "A uniform B-spline"
          : `A polygon of ${countOf(countAtLevel(props.shape, props.shape.levels), "point")}`}
      </Readout>
      <HullCheckbox />
    </Section>
  );
});

export const controlPointSections: InspectorSection[] = [
  bezier,
  bspline,
  subdivision,
  kindSection("bspline", KnotsSection, 35),
];

export function weightColumn(shape: Shape): PointColumn[] {
  if (shape.kind !== "bezier" && shape.kind !== "bspline") return [];
  const set = (index: number, weight: number): Shape => {
    if (!(weight > 0)) throw new InputError("a weight must be greater than zero");
    const all = (shape.weights ?? shape.points.map(() => 1)).with(index, weight);
    const changed = { ...shape, weights: all.some((each) => each !== 1) ? all : undefined };
    return changed.kind === "bezier" ? withSeamKept(changed, index) : changed;
  };
  return [{ label: "Weight", measure: "number", value: (index) => shape.weights?.[index] ?? 1, set }];
}

function paintHull(painter: Painter, { points }: ShapeOf<"bezier" | "bspline" | "subdivision">): void {
  const corners = convexHull(points);
  const hull = [{ pieces: corners.map((corner, i) => linePiece(corners.at(i - 1)!, corner)), closed: true }];
  painter.fill(hull, painter.theme.accent, 0.08);
  painter.contours(hull, { width: 1, dash: DASHED, opacity: 0.7 });
}

export function paintControlAids(painter: Painter): void {
  const shape = showsHull() || splitPlace() !== undefined ? onlySelected() : undefined;
  if (shape?.kind !== "bezier" && shape?.kind !== "bspline" && shape?.kind !== "subdivision") return;
  if (showsHull()) paintHull(painter, shape);
  if (shape.kind === "bezier" && splitPlace() !== undefined) {
    const at = bezierPoint(bezierPiece(shape.points, shape.weights), splitPlace()!);
    painter.marker(at, "cross", { size: 10, color: painter.theme.snap });
  }
}
