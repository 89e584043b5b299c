import { nameOfModel } from "#core/surfaces/schema.ts";
import { MOST_SLICES, type PlaneSeries } from "#core/surfaces/slice.ts";
import { addSlices } from "#core/surfaces/to-sketch.ts";
import { countOf } from "#core/wording.ts";
import { createSignal, type JSX, Show } from "solid-js";
import { zoomToFit } from "../../commands/viewing.ts";
import { Button } from "../../controls/button.tsx";
import { Checkbox, Choice } from "../../controls/choice.tsx";
import { FaultMessage } from "../../controls/field.tsx";
import { NumberField } from "../../controls/number-field.tsx";
import { ButtonRow, Note, Section } from "../../controls/section.tsx";
import { editAndSelect } from "../../state/layers.ts";
import { notify } from "../../state/notices.ts";
import { formatLength } from "../../state/numbers.ts";
import { planesAcross } from "../actions.ts";
import { createWork, runJob } from "../jobs.ts";
import { activeSurface, setPlanes } from "../state.ts";

const [apart, setApart] = createSignal(true);

/** The planes are previewed in the 3D view while they are set up here. */
export function SliceSection(props: { series: PlaneSeries }): JSX.Element {
  const work = createWork();
  const change = (fields: Partial<PlaneSeries>): void => {
    work.stop();
    setPlanes({ ...props.series, ...fields });
  };
  const setCount = (count: number): void =>
    change(props.series.count === 1 || count === 1 ? planesAcross(props.series.axis, count) : { count });

  const slice = async (signal: AbortSignal): Promise<void> => {
    const [surface, series] = [activeSurface()!, props.series];
    const cuts = await runJob("slices", { surface, series }, { label: "Slicing", signal });
    if (!cuts) return;
    const slices = cuts.map(({ offset, contours }) => ({
      name: `${nameOfModel(surface)} ${series.axis} = ${formatLength(offset, 1)}`,
      contours,
    }));
    editAndSelect("Slice", (drawing) => addSlices(drawing, slices, apart() && series.count > 1));
    const missed = cuts.filter(({ contours }) => contours.length === 0).length;
    const misses = missed > 0 ? `; ${countOf(missed, "plane")} missed the surface` : "";
    notify(`Added ${countOf(cuts.length - missed, "layer")} to the sketch${misses}.`, missed > 0 ? "warning" : "info");
    setPlanes(undefined);
    zoomToFit();
  };

  return (
    <Section title="Slice">
      <Choice
        label="Planes across"
        options={{ x: "X", y: "Y", z: "Z" }}
        value={props.series.axis}
        onChange={(axis) => change(planesAcross(axis, props.series.count))}
      />
      <NumberField
        label="Planes"
        measure="number"
        whole
        least={1}
        most={MOST_SLICES}
        value={props.series.count}
        onCommit={setCount}
      />
      <NumberField
        label={props.series.count > 1 ? "First plane" : "Plane at"}
        value={props.series.from}
        onCommit={(from) => change({ from })}
      />
      <Show when={props.series.count > 1}>
        <NumberField label="Last plane" value={props.series.to} onCommit={(to) => change({ to })} />
        <NumberField
          label="Spacing"
          value={(props.series.to - props.series.from) / (props.series.count - 1)}
          onCommit={(spacing) => change({ to: props.series.from + spacing * (props.series.count - 1) })}
        />
        <div class="checkbox-row">
          <Checkbox label="Lay out side by side" checked={apart()} onChange={setApart} />
        </div>
      </Show>
      <Note>Each plane gives a new layer. The curves follow the smooth surface, whatever its level.</Note>
      <FaultMessage text={work.fault()} />
      <div class="model-actions">
        <ButtonRow>
          <Button primary disabled={work.busy()} onClick={() => work.run(slice)}>
            Add to sketch
          </Button>
          <Button onClick={() => setPlanes(undefined)}>Cancel</Button>
        </ButtonRow>
      </div>
    </Section>
  );
}
