import { putShapes } from "#core/drawing/edits.ts";
import { InputError } from "#core/errors.ts";
import { compileFormula } from "#core/formula/evaluate.ts";
import { evaluateParameters } from "#core/formula/parameters.ts";
import { IDENTITY, type Matrix, rotation, scaling, translation, uniformScale } from "#core/geometry/matrix.ts";
import { angleOf, subtract } from "#core/geometry/point.ts";
import { originOf, type Range } from "#core/shapes/formula-curve.ts";
import { type Preset, PRESETS } from "#core/shapes/formula-presets.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import { type Blanks, fillPreset, recognisePreset } from "#core/shapes/preset-blanks.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { toDegrees, toRadians } from "#core/units.ts";
import { RotateCcw } from "lucide-solid";
import { createMemo, For, type JSX, Show } from "solid-js";
import { IconButton } from "../controls/button.tsx";
import { Select } from "../controls/choice.tsx";
import { NumberField, PointField } from "../controls/number-field.tsx";
import { Note, Section } from "../controls/section.tsx";
import { TextField } from "../controls/text-field.tsx";
import type { InspectorSection } from "../feature.ts";
import { kindSection, type KindSectionProps, updateShape } from "../panels/inspector/kind-section.tsx";
import { committed, documentNumber, preview } from "../state/document.ts";
import { promptly } from "../state/fitting.ts";
import { transformSelection } from "../tools/transform/apply.ts";
import { FormulaField } from "./formula-field.tsx";

const AXES_NOTE = "Formulas work in mm and radians, and may use the drawing's parameters.";

function Formula(props: { id: string; field: "x" | "y" | "f"; variables: readonly string[] }): JSX.Element {
  // Read once, since a slow formula may be kept after another shape has been selected.
  const [id, opened] = [props.id, documentNumber()];
  const saved = (): Shape | undefined => committed().shapes.get(id);
  const changed = (text: string): Shape => {
    if (!saved() || documentNumber() !== opened) throw new InputError("the curve is gone, so its formula was dropped");
    return { ...saved()!, [props.field]: text };
  };
  const show = (text: string): void => {
    compileFormula(text, props.variables, evaluateParameters(committed().parameters));
    const shape = changed(text);
    promptly(committed(), () => geometryOf(shape, committed()));
    preview((drawing) => putShapes(drawing, [shape]));
  };
  return (
    <FormulaField
      label={`${props.field}(${props.variables.join(", ")})`}
      value={(saved() as unknown as Partial<Record<string, string>> | undefined)?.[props.field] ?? ""}
      onType={show}
      onCommit={(text) => updateShape("Formula", changed(text))}
    />
  );
}

function RangeField(props: {
  variable: string;
  value: Range;
  rising?: boolean;
  onCommit(range: Range): void;
}): JSX.Element {
  const commit = ([from, to]: Range): void => {
    if (from === to || (props.rising && from > to)) {
      throw new InputError(props.rising ? "the first value must be the smaller" : "the two ends must differ");
    }
    props.onCommit([from, to]);
  };
  return (
    <PointField
      label={`Range of ${props.variable}`}
      measure="number"
      axes={["from", "to"]}
      value={props.value}
      onCommit={commit}
    />
  );
}

export function PresetInputs(props: { preset: Preset; blanks: Blanks; onChange(blanks: Blanks): void }): JSX.Element {
  return (
    <For each={props.preset.inputs}>
      {({ name, label, initial, unit }) => (
        <TextField
          label={label}
          suffix={unit}
          value={props.blanks[name] ?? initial}
          onCommit={(text) => props.onChange({ ...props.blanks, [name]: text })}
        />
      )}
    </For>
  );
}

const explicit = kindSection("explicit", (props) => (
  <Section title="Formula">
    <Formula id={props.shape.id} field="y" variables={["x"]} />
    <RangeField variable="x" value={props.shape.range} onCommit={(range) => props.update("Range", { range })} />
    <Note>{AXES_NOTE}</Note>
  </Section>
));

const parametric = kindSection("parametric", (props) => {
  // From the saved shape, so that the preset's fields do not come and go above a formula that is being typed.
  const known = createMemo(() => {
    const saved = committed().shapes.get(props.shape.id);
    return saved?.kind === "parametric" ? recognisePreset(saved) : undefined;
  });
  const choose = (id: string): void => {
    const preset = PRESETS.find((each) => each.id === id);
    if (preset) props.update("Preset", fillPreset(preset, {}, committed().parameters));
  };
  const refill = (preset: Preset, blanks: Blanks): void => {
    const { x, y } = fillPreset(preset, blanks, committed().parameters);
    props.update(preset.label, { x, y });
  };
  const presets = PRESETS.map(({ id, label }) => [id, label] as const);
  return (
    <Section title="Formula">
      <Select
        label="Preset"
        value={known()?.preset.id ?? "own"}
        options={known() ? presets : [["own", "None"], ...presets]}
        onChange={choose}
      />
      <Show when={known()}>
        {(found) => <PresetInputs {...found()} onChange={(blanks) => refill(found().preset, blanks)} />}
      </Show>
      <Formula id={props.shape.id} field="x" variables={["t"]} />
      <Formula id={props.shape.id} field="y" variables={["t"]} />
      <RangeField variable="t" value={props.shape.range} onCommit={(range) => props.update("Range", { range })} />
      <Note>{known()?.preset.note ?? AXES_NOTE}</Note>
    </Section>
  );
});

const implicit = kindSection("implicit", (props) => {
  const [across, up] = [0, 1].map((axis) => (): Range => [props.shape.window[axis], props.shape.window[axis + 2]]);
  const set = ([minX, maxX]: Range, [minY, maxY]: Range): void =>
    props.update("Window", { window: [minX, minY, maxX, maxY] });
  return (
    <Section title="Formula">
      <Formula id={props.shape.id} field="f" variables={["x", "y"]} />
      <RangeField variable="x" rising value={across()} onCommit={(range) => set(range, up())} />
      <RangeField variable="y" rising value={up()} onCommit={(range) => set(across(), range)} />
      <Note>The curve is where f is zero. {AXES_NOTE}</Note>
    </Section>
  );
});

function Placement(props: KindSectionProps<"explicit" | "parametric" | "implicit">): JSX.Element {
  const matrix = (): Matrix => props.shape.placement ?? IDENTITY;
  const angle = (): number => angleOf([matrix()[0], matrix()[1]]);
  const origin = createMemo(() => originOf(props.shape));
  const reset = (
    <IconButton
      label="Back to the drawing's axes"
      icon={RotateCcw}
      size={14}
      disabled={!props.shape.placement}
      onClick={() => props.update("Reset placement", { placement: undefined })}
    />
  );
  return (
    <Section title="Placement" actions={reset}>
      <PointField
        label="Origin"
        value={origin()}
        onCommit={(to) => transformSelection("Move", translation(subtract(to, origin())))}
      />
      <NumberField
        label="Turned by"
        measure="angle"
        value={toDegrees(angle())}
        onCommit={(to) => transformSelection("Rotate", rotation(toRadians(to) - angle(), origin()))}
      />
      <NumberField
        label="Scaled by"
        measure="number"
        positive
        placeholder="Stretched"
        disabled={uniformScale(matrix()) === undefined}
        value={uniformScale(matrix())}
        onCommit={(to) => transformSelection("Scale", scaling(to / uniformScale(matrix())!, undefined, origin()))}
      />
    </Section>
  );
}

export const formulaSections: InspectorSection[] = [
  explicit,
  parametric,
  implicit,
  kindSection(["explicit", "parametric", "implicit"], Placement, 25),
];
