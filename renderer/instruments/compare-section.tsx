import type { Norm } from "#core/operations/instruments/compare.ts";
import { kindOf } from "#core/shapes/shape.ts";
import { countOf } from "#core/wording.ts";
import { ArrowLeftRight, X } from "lucide-solid";
import { type JSX, onMount, Show } from "solid-js";
import { CommandButton, IconButton } from "../controls/button.tsx";
import { FaultMessage } from "../controls/field.tsx";
import { NumberField } from "../controls/number-field.tsx";
import { ButtonRow, Note, Readout, Section } from "../controls/section.tsx";
import { drawing } from "../state/document.ts";
import { units } from "../state/numbers.ts";
import { view } from "../state/view.ts";
import {
  comparison,
  comparisonFault,
  magnification,
  type Pairing,
  pairing,
  setPairing,
  type Table,
} from "./comparison.ts";
import { formatDistance, formatSignificant, inUnits } from "./figures.ts";

function nameOf(subject: string | Table): string {
  if (typeof subject !== "string") return subject.name;
  const shape = drawing().shapes.get(subject);
  return shape ? (shape.name ?? kindOf(shape).label) : "Deleted";
}

function NormReadout(props: { label: string; norm: Norm; power: 2 | 3 }): JSX.Element {
  return (
    <Readout label={props.label}>
      {formatSignificant(props.norm.rms < 1e-10 ? 0 : inUnits(props.norm.total, props.power))} {units()}
      {props.power === 2 ? "²" : "³"} <span class="aside">rms {formatDistance(props.norm.rms)}</span>
    </Readout>
  );
}

function Figures(props: { pairing: Pairing }): JSX.Element {
  const table = (): Table | undefined =>
    typeof props.pairing.reference === "string" ? undefined : props.pairing.reference;
  let first!: HTMLSpanElement;
  onMount(() => first.closest("section")?.scrollIntoView({ block: "nearest" }));
  const rescale = (scale: number): unknown => setPairing({ ...props.pairing, reference: { ...table()!, scale } });
  return (
    <>
      <Readout label="Curve">
        <span ref={first}>{nameOf(props.pairing.curve)}</span>
      </Readout>
      <Readout label="Reference">{nameOf(props.pairing.reference)}</Readout>
      <Show when={table()}>
        <NumberField label="Table scale" measure="number" positive value={table()!.scale} onCommit={rescale} />
      </Show>
      <FaultMessage text={comparisonFault()} />
      <Show when={comparison()}>
        {(now) => (
          <>
            <Readout label="Greatest distance">{formatDistance(now().greatest.distance)}</Readout>
            <NormReadout label="Discrete norm" norm={now().discrete} power={2} />
            <Show when={now().continuous}>
              {(norm) => <NormReadout label="Continuous norm" norm={norm()} power={3} />}
            </Show>
            <Note>
              Σ|e|² over {countOf(now().discrete.count, "point")} of the reference, and ∫|e|²&nbsp;ds along{" "}
              {table() ? "the spline through them" : "it"}.
              <Show when={magnification(now(), view().scale) > 1}>
                {" "}
                Whiskers are drawn {magnification(now(), view().scale).toLocaleString("en-US")} times their length.
              </Show>
            </Note>
          </>
        )}
      </Show>
    </>
  );
}

export function CompareSection(): JSX.Element {
  const swap = (): unknown => setPairing((now) => ({ curve: now!.reference as string, reference: now!.curve }));
  const actions = (
    <Show when={pairing()}>
      <Show when={typeof pairing()?.reference === "string"}>
        <IconButton label="Swap curve and reference" icon={ArrowLeftRight} onClick={swap} />
      </Show>
      <IconButton label="End the comparison" icon={X} onClick={() => setPairing(undefined)} />
    </Show>
  );
  const offer = (
    <>
      <ButtonRow>
        <CommandButton id="compareCurves">Two curves</CommandButton>
        <CommandButton id="compareFile">Points file…</CommandButton>
        <CommandButton id="comparePasted">Paste</CommandButton>
      </ButtonRow>
      <Note>Select a curve and then its reference, or one curve and a table of points.</Note>
    </>
  );
  return (
    <Section title="Compare" actions={actions}>
      <Show when={pairing()} fallback={offer}>
        {(now) => <Figures pairing={now()} />}
      </Show>
    </Section>
  );
}
