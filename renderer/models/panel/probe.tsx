import type { FrameGap, Probe } from "#core/surfaces/frenet.ts";
import type { Point3 } from "#core/surfaces/vector.ts";
import { MM_PER_UNIT } from "#core/units.ts";
import { For, type JSX, Show } from "solid-js";
import { Button } from "../../controls/button.tsx";
import { Field } from "../../controls/field.tsx";
import { NumberField } from "../../controls/number-field.tsx";
import { Note, Readout, Section } from "../../controls/section.tsx";
import { Slider } from "../../controls/slider.tsx";
import { formatLength, formatNumber, formatValue, units } from "../../state/numbers.ts";
import { frameGaps } from "../derived.ts";
import { probeShare, setProbeShare } from "../state.ts";

const UNDEFINED = "Undefined";
const MOST_GAPS_LISTED = 8;

const WHY_NO_FRAME = {
  straight: "The curvature is zero here, so there is no normal, binormal or torsion.",
  singular: "The curve stops or has a cusp here, so it has no frame.",
};

function perUnit(perMillimetre: number): string {
  return `${formatNumber(Number((perMillimetre * MM_PER_UNIT[units()]).toPrecision(6)), 10)} /${units()}`;
}

function vectorText(vector: Point3 | undefined): string {
  return vector?.map((part) => formatNumber(part)).join(", ") ?? UNDEFINED;
}

function gapText({ from, to }: FrameGap): string {
  const [start, end] = [from, to].map((length) => formatValue(length, "length", 2));
  return `${start === end ? start : `${start} to ${end}`} ${units()}`;
}

export function ProbeSection(props: { length: number; probe: Probe }): JSX.Element {
  const frame = (): (Probe & { state: "regular" }) | undefined =>
    props.probe.state === "regular" ? props.probe : undefined;
  const curvature = (): string => {
    const known = frame()?.curvature;
    if (known) return perUnit(known);
    return props.probe.state === "straight" ? perUnit(0) : UNDEFINED;
  };
  return (
    <Section title="Probe">
      <Slider
        label="Place"
        min={0}
        max={1000}
        value={1000 * probeShare()}
        text={`${Math.round(100 * probeShare())}%`}
        onInput={(value) => setProbeShare(value / 1000)}
      />
      <NumberField
        label="Arc length"
        suffix={`of ${formatLength(props.length)}`}
        least={0}
        most={props.length + 5e-5 * MM_PER_UNIT[units()]}
        value={probeShare() * props.length}
        onCommit={(length) => setProbeShare(Math.min(1, length / props.length))}
      />
      <Show when={props.probe.state !== "regular" && WHY_NO_FRAME[props.probe.state]}>
        {(why) => <Note tone="warning">{why()}</Note>}
      </Show>
      <div>
        <Readout label="Curvature">{curvature()}</Readout>
        <Readout label="Bend radius">
          {frame() ? formatLength(1 / frame()!.curvature) : props.probe.state === "straight" ? "∞" : UNDEFINED}
        </Readout>
        <Readout label="Torsion">{frame() ? perUnit(frame()!.torsion) : UNDEFINED}</Readout>
        <Readout label="Position">
          {props.probe.point.map((value) => formatValue(value, "length", 1)).join(", ")}
        </Readout>
        <Readout label="Tangent T">{vectorText("tangent" in props.probe ? props.probe.tangent : undefined)}</Readout>
        <Readout label="Normal N">{vectorText(frame()?.normal)}</Readout>
        <Readout label="Binormal B">{vectorText(frame()?.binormal)}</Readout>
      </div>
      <Show when={frameGaps().length > 0}>
        <Field label="No frame at">
          <div class="model-gaps" role="group" aria-label="No frame at">
            <For each={frameGaps().slice(0, MOST_GAPS_LISTED)}>
              {(gap) => (
                <Button onClick={() => setProbeShare((gap.from + gap.to) / 2 / props.length)}>{gapText(gap)}</Button>
              )}
            </For>
            <Show when={frameGaps().length > MOST_GAPS_LISTED}>
              <Note>and {frameGaps().length - MOST_GAPS_LISTED} more</Note>
            </Show>
          </div>
        </Field>
      </Show>
    </Section>
  );
}
