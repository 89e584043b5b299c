import type { Drawing } from "#core/drawing/drawing.ts";
import { replaceShape } from "#core/drawing/edits.ts";
import { InputError, within } from "#core/errors.ts";
import type { Contour } from "#core/geometry/types.ts";
import { changeKindKeepingCurve, changeKindKeepingPoints, type CurveForm } from "#core/operations/change-kind.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import { KINDS } from "#core/shapes/kinds.ts";
import { POINT_KINDS, type PointKind } from "#core/shapes/on-points.ts";
import { describeShape, type Recipe, type Shape } from "#core/shapes/shape.ts";
import { createMemo, createSignal, For, type JSX, Show } from "solid-js";
import type { Painter } from "../canvas/painter.ts";
import type { Command } from "../commands/command.ts";
import { Button } from "../controls/button.tsx";
import { Checkbox, Select } from "../controls/choice.tsx";
import { NumberField } from "../controls/number-field.tsx";
import { ButtonRow, Readout, Section } from "../controls/section.tsx";
import type { InspectorSection } from "../feature.ts";
import { kindSection } from "../panels/inspector/kind-section.tsx";
import { committed } from "../state/document.ts";
import { editAndSelect } from "../state/layers.ts";
import { explain, notify } from "../state/notices.ts";
import { formatLength } from "../state/numbers.ts";
import { hasSelection, onlySelected, selectedShapes } from "../state/selection.ts";

const FORM_NAMES: Record<CurveForm, string> = { path: "Bézier path", nurbs: "exact B-spline", cubic: "cubic B-spline" };
const FORMS = Object.keys(FORM_NAMES) as CurveForm[];

const [tolerance, setTolerance] = createSignal(0.001);
const [compares, setCompares] = createSignal(false);

function replaceEach(label: string, shapes: readonly Shape[], change: (shape: Shape) => Recipe[]): void {
  const replaceAll = (before: Drawing): { drawing: Drawing; ids: string[] } => {
    let drawing = before;
    const ids = shapes.flatMap((shape) => {
      const result = replaceShape(
        drawing,
        shape,
        within(describeShape(shape), () => change(shape)),
      );
      drawing = result.drawing;
      return result.ids;
    });
    return { drawing, ids };
  };
  editAndSelect(label, replaceAll, { surgery: true });
}

export function keepPoints(kind: PointKind): void {
  const others = selectedShapes().filter((shape) => shape.kind !== kind);
  if (others.length > 0) replaceEach("Change kind", others, (shape) => [changeKindKeepingPoints(shape, kind)]);
}

function describeDeviation(deviation: number): string {
  return deviation === 0 ? "None: it is exact" : `At most ${formatLength(Math.ceil(deviation * 1e4 - 1e-6) / 1e4)}`;
}

function keepCurve(form: CurveForm): void {
  let worst = 0;
  replaceEach(`Convert to ${FORM_NAMES[form]}`, selectedShapes(), (shape) => {
    const { recipes, deviation } = changeKindKeepingCurve(shape, committed(), form, tolerance());
    worst = Math.max(worst, deviation);
    return recipes;
  });
  notify(worst === 0 ? "converted exactly" : `converted; the curve moved by ${describeDeviation(worst).toLowerCase()}`);
}

export const changeKindCommands: Command[] = [
  {
    id: "keepPoints",
    label: "Same points as",
    group: "convert",
    enabled: () => hasSelection() && selectedShapes().every((shape) => "points" in shape),
    items: () =>
      POINT_KINDS.map((kind) => ({
        id: `keepPoints.${kind}`,
        label: KINDS[kind].label,
        group: "convert",
        run: () => keepPoints(kind),
      })),
  },
  ...FORMS.map((form): Command => ({
    id: `keepCurve.${form}`,
    label: `Convert to ${FORM_NAMES[form]}`,
    group: "convert",
    hint: "Changes the kind and keeps the curve.",
    enabled: hasSelection,
    run: () => keepCurve(form),
  })),
];

/** Mid-tones that read on a light and on a dark canvas. Subdivision is left out, since its limit is the B-spline. */
const RIVAL_COLORS: Partial<Record<PointKind, string>> = {
  spline: "#1f9d8f",
  cardinal: "#e07b1a",
  lagrange: "#d6457f",
  bspline: "#8a63e8",
  bezier: "#7d9a1c",
};
const MOST_COMPARED_POINTS = 2000;

interface Rival {
  readonly kind: PointKind;
  readonly contours: readonly Contour[];
}

const rivalCache = new WeakMap<Shape, Rival[]>();

/** The other kinds that the shape's points can carry. */
function rivalsOf(shape: Shape): Rival[] {
  if (!compares() || !("points" in shape) || shape.points.length > MOST_COMPARED_POINTS) return [];
  const rival = (kind: PointKind): Rival[] => {
    try {
      return [{ kind, contours: geometryOf(changeKindKeepingPoints(shape, kind), { parameters: {} }) }];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  };
  const kinds = POINT_KINDS.filter((kind) => kind in RIVAL_COLORS && kind !== shape.kind);
  if (!rivalCache.has(shape)) rivalCache.set(shape, kinds.flatMap(rival));
  return rivalCache.get(shape)!;
}

export function paintRivals(painter: Painter): void {
  const shape = compares() && onlySelected();
  if (!shape) return;
  for (const { kind, contours } of rivalsOf(shape))
    painter.contours(contours, { color: RIVAL_COLORS[kind], width: 1.25 });
}

function SamePoints(props: { shape: Shape & { points: readonly unknown[] } }): JSX.Element {
  return (
    <>
      <Select
        label="Same points"
        value={POINT_KINDS.find((kind) => kind === props.shape.kind)}
        options={POINT_KINDS.map((kind) => [kind, KINDS[kind].label] as const)}
        onChange={keepPoints}
      />
      <div class="checkbox-row">
        <Checkbox
          label="Show the other kinds"
          checked={compares()}
          disabled={props.shape.points.length > MOST_COMPARED_POINTS}
          onChange={setCompares}
        />
      </div>
      <Show when={rivalsOf(props.shape).length > 0}>
        <ul class="rivals" aria-label="Other kinds">
          <For each={rivalsOf(props.shape).map(({ kind }) => kind)}>
            {(kind) => <li style={{ "--color": RIVAL_COLORS[kind] }}>{KINDS[kind].label}</li>}
          </For>
        </ul>
      </Show>
    </>
  );
}

/** The deviation is measured on the committed shape, so that a drag does not pay for it on each frame. */
function SameCurve(props: { id: string }): JSX.Element {
  const [form, setForm] = createSignal<CurveForm>();
  const shape = createMemo(() => committed().shapes.get(props.id));
  const deviation = createMemo(() => {
    try {
      if (!form() || !shape()) return undefined;
      return describeDeviation(changeKindKeepingCurve(shape()!, committed(), form()!, tolerance()).deviation);
    } catch (error) {
      return explain(error);
    }
  });
  const convert = (): void => {
    keepCurve(form()!);
    setForm(undefined);
  };
  return (
    <>
      <Select
        label="Same curve"
        value={form() ?? "as it is"}
        options={[["as it is", "As it is"], ...FORMS.map((each) => [each, `As ${FORM_NAMES[each]}`] as const)]}
        onChange={(chosen) => setForm(FORMS.find((each) => each === chosen))}
      />
      <Show when={form()}>
        <Show when={form() !== "nurbs"}>
          <NumberField label="Tolerance" least={1e-4} value={tolerance()} onCommit={setTolerance} />
        </Show>
        <Readout label="Deviation">{deviation()}</Readout>
        <ButtonRow>
          <Button primary onClick={convert}>
            Convert
          </Button>
        </ButtonRow>
      </Show>
    </>
  );
}

export const changeKindSection: InspectorSection = kindSection(
  [...POINT_KINDS, "path", "ellipse", "explicit", "parametric", "implicit"],
  (props) => (
    <Section title="Change kind">
      <Show when={"points" in props.shape && props.shape}>{(shape) => <SamePoints shape={shape()} />}</Show>
      <SameCurve id={props.shape.id} />
    </Section>
  ),
  45,
);
