import type { SplineEnd } from "#core/geometry/curvature-ends.ts";
import { angleOf, norm, ORIGIN, type Point, polar } from "#core/geometry/point.ts";
import { CATMULL_ROM, cardinalTangents } from "#core/shapes/hermite.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { endAsItStands, type SplineSide, withParametrization } from "#core/shapes/spline.ts";
import { toDegrees, toRadians } from "#core/units.ts";
import { type JSX, Show } from "solid-js";
import { Button } from "../controls/button.tsx";
import { Choice, Select } from "../controls/choice.tsx";
import { NumberField, PointField } from "../controls/number-field.tsx";
import { ButtonRow, Note, Readout, Section } from "../controls/section.tsx";
import type { InspectorSection, PointColumn } from "../feature.ts";
import { kindSection, type KindSectionProps } from "../panels/inspector/kind-section.tsx";
import { keepPoints } from "./change-kind.tsx";

export const PARAMETRIZATION_NAMES = { chord: "Chord length", centripetal: "Centripetal", uniform: "Uniform" };

const END_NAMES: Record<SplineEnd["type"], string> = {
  natural: "Natural",
  tangent: "Given tangent",
  second: "Given second derivative",
  curvature: "Given curvature",
  parabolic: "Parabolic",
  extrapolated: "Extrapolated (not-a-knot)",
};

/** One end's condition and its values. Their labels start with the end's, which keeps them distinct. */
function EndFields(props: KindSectionProps<"spline"> & { side: SplineSide; label: string }): JSX.Element {
  const end = (): SplineEnd => props.shape[props.side];
  const set = (changed: SplineEnd): void => props.update("End condition", { [props.side]: changed });
  const vector = (): Point | undefined => (end() as { vector?: Point }).vector;
  const curvature = (): number => (end() as { value?: number }).value ?? 0;
  return (
    <>
      <Select
        label={props.label}
        value={end().type}
        options={END_NAMES}
        onChange={(type) => set(endAsItStands(props.shape, props.side, type))}
      />
      <Show when={vector()}>
        {(given) => (
          <PointField
            label={`${props.label} vector`}
            measure="number"
            value={given()}
            onCommit={(to) => set({ ...end(), vector: to } as SplineEnd)}
          />
        )}
      </Show>
      <Show when={end().type === "tangent" && vector()}>
        {(given) => (
          <NumberField
            label={`${props.label} angle`}
            measure="angle"
            value={toDegrees(angleOf(given()))}
            onCommit={(angle) => set({ type: "tangent", vector: polar(ORIGIN, norm(given()) || 1, toRadians(angle)) })}
          />
        )}
      </Show>
      <Show when={end().type === "curvature"}>
        <NumberField
          label={`${props.label} curvature`}
          measure="number"
          suffix="1/mm"
          value={curvature()}
          onCommit={(value) => set({ type: "curvature", value })}
        />
        <NumberField
          label={`${props.label} radius`}
          placeholder="Straight; left turns are +"
          value={curvature() === 0 ? undefined : 1 / curvature()}
          onCommit={(radius) => set({ type: "curvature", value: radius === 0 ? 0 : 1 / radius })}
        />
      </Show>
    </>
  );
}

const spline = kindSection("spline", (props) => (
  <Section title="Curve">
    <Select
      label="Parameter"
      value={props.shape.parametrization}
      options={PARAMETRIZATION_NAMES}
      onChange={(value) => props.update("Parameter", withParametrization(props.shape, value))}
    />
    <Show when={!props.shape.closed}>
      <EndFields {...props} side="start" label="Start" />
      <EndFields {...props} side="end" label="End" />
    </Show>
  </Section>
));

const CARDINAL_PRESETS = [
  [String(CATMULL_ROM), "Catmull–Rom"],
  ["1", "Full chord"],
] as const;

export function CardinalPresets(props: { scale: number; onChange(scale: number): unknown }): JSX.Element {
  return (
    <Choice
      label="Preset"
      value={String(props.scale)}
      options={CARDINAL_PRESETS}
      onChange={(value) => props.onChange(Number(value))}
    />
  );
}

const cardinal = kindSection("cardinal", (props) => {
  const setScale = (scale: number): void => props.update("Tangent scale", { scale });
  return (
    <Section title="Curve">
      <NumberField label="Tangent scale" measure="number" value={props.shape.scale} onCommit={setScale} />
      <CardinalPresets scale={props.shape.scale} onChange={setScale} />
    </Section>
  );
});

const hermite = kindSection("hermite", (props) => {
  const reset = (): void =>
    props.update("Reset tangents", { tangents: cardinalTangents(props.shape.points, props.shape.closed) });
  return (
    <Section title="Curve">
      <Note>Drag a round handle, or type the tangent in the table. A handle stands at a third of its tangent.</Note>
      <ButtonRow>
        <Button onClick={reset}>Reset tangents</Button>
      </ButtonRow>
    </Section>
  );
});

/** From this many points on, the swings are usually plain to see. */
const SWINGING_POINTS = 7;

const lagrange = kindSection("lagrange", (props) => (
  <Section title="Curve">
    <Select
      label="Parameter"
      value={props.shape.parametrization}
      options={{ ...PARAMETRIZATION_NAMES, x: "x, so the curve is y(x)" }}
      onChange={(parametrization) => props.update("Parameter", { parametrization })}
    />
    <Readout label="Degree">{props.shape.points.length - 1}</Readout>
    <Note tone={props.shape.points.length >= SWINGING_POINTS ? "warning" : undefined}>
      One polynomial swings between its points, and more so the more there are. A spline does not.
    </Note>
    <ButtonRow>
      <Button onClick={() => keepPoints("spline")}>Turn into a spline</Button>
    </ButtonRow>
  </Section>
));

export const throughPointSections: InspectorSection[] = [spline, cardinal, hermite, lagrange];

export function tangentColumns(shape: Shape): PointColumn[] {
  if (shape.kind !== "hermite") return [];
  return ["X", "Y"].map((axis, i) => ({
    label: `Tangent ${axis}`,
    measure: "length",
    value: (index) => shape.tangents[index][i],
    set(index, value) {
      const [x, y] = shape.tangents[index].with(i, value);
      return { ...shape, tangents: shape.tangents.with(index, [x, y]) };
    },
  }));
}
