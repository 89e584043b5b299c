import { InputError } from "#core/errors.ts";
import { boxSize } from "#core/geometry/box.ts";
import { type Loft, MOST_PROFILE_POINTS, type Revolution, type SurfaceSource } from "#core/surfaces/schema.ts";
import { MM_PER_UNIT } from "#core/units.ts";
import { Index, type JSX, Show } from "solid-js";
import { Choice } from "../controls/choice.tsx";
import { createFault, Field } from "../controls/field.tsx";
import { NumberField, NumberInput } from "../controls/number-field.tsx";
import { committed } from "../state/document.ts";
import { units } from "../state/numbers.ts";
import { boundsOfShapes } from "../state/scene.ts";
import { While } from "./while.tsx";

interface SourceProps<Source> {
  source: Source;
  onChange(source: Source): unknown;
}

/** Profiles are mostly of one kind, so one with no name goes by its size. */
function profileName(ids: readonly string[], index: number): string {
  const shapes = committed().shapes.pick(ids);
  if (shapes.length === 0) return `${index + 1}: Deleted`;
  const size = boxSize(boundsOfShapes(shapes)).map((side) => Number((side / MM_PER_UNIT[units()]).toPrecision(3)));
  return `${index + 1}: ${shapes[0].name ?? size.join(" × ")}`;
}

function LoftFields(props: SourceProps<Loft>): JSX.Element {
  const setHeight = (index: number, height: number): unknown => {
    const { profiles } = props.source;
    if (profiles.some((other, i) => i !== index && other.height === height)) {
      throw new InputError("another profile is at this height");
    }
    return props.onChange({ ...props.source, profiles: profiles.with(index, { ...profiles[index], height }) });
  };
  return (
    <>
      <Index each={props.source.profiles}>
        {(profile, i) => {
          const fault = createFault();
          return (
            <Field label={profileName(profile().shapes, i)} fault={fault.message()}>
              <NumberInput
                label={`Height of profile ${i + 1}`}
                prefix="Z"
                fault={fault}
                value={profile().height}
                onCommit={(height) => setHeight(i, height)}
              />
            </Field>
          );
        }}
      </Index>
      <Show when={props.source.profiles.length > 2}>
        <Choice
          label="Between them"
          options={{ smooth: "Smooth", straight: "Straight" }}
          value={props.source.smooth ? "smooth" : "straight"}
          onChange={(choice) => props.onChange({ ...props.source, smooth: choice === "smooth" })}
        />
      </Show>
    </>
  );
}

function RevolutionFields(props: SourceProps<Revolution>): JSX.Element {
  const change = (fields: Partial<Revolution>): unknown => props.onChange({ ...props.source, ...fields });
  return (
    <>
      <Choice
        label="Axis"
        options={{ y: "Vertical", x: "Horizontal" }}
        value={props.source.axis}
        onChange={(axis) => change({ axis })}
      />
      <NumberField
        label="Axis at"
        prefix={props.source.axis === "y" ? "X" : "Y"}
        value={props.source.offset}
        onCommit={(offset) => change({ offset })}
      />
      <NumberField
        label="Sweep"
        measure="angle"
        positive
        most={360}
        value={props.source.sweep}
        onCommit={(sweep) => change({ sweep })}
      />
    </>
  );
}

/** How a surface follows from the sketch: for its dialog, and later for its panel. */
export function SourceFields(props: SourceProps<SurfaceSource>): JSX.Element {
  return (
    <>
      <While when={props.source.type === "loft" && props.source}>
        {(loft) => <LoftFields source={loft()} onChange={props.onChange} />}
      </While>
      <While when={props.source.type === "revolve" && props.source}>
        {(revolution) => <RevolutionFields source={revolution()} onChange={props.onChange} />}
      </While>
      <NumberField
        label="Profile points"
        measure="number"
        whole
        least={4}
        most={MOST_PROFILE_POINTS}
        value={props.source.points}
        onCommit={(points) => props.onChange({ ...props.source, points })}
      />
    </>
  );
}
