import { LEAST_TOLERANCE, passesThroughPoints, type Reshaping } from "#core/operations/fitting/reshape.ts";
import { kindOf, type Recipe } from "#core/shapes/shape.ts";
import { createMemo, createSignal, type JSX, Show } from "solid-js";
import { Button } from "../../controls/button.tsx";
import { Checkbox } from "../../controls/choice.tsx";
import { FaultMessage } from "../../controls/field.tsx";
import { NumberField } from "../../controls/number-field.tsx";
import { Readout } from "../../controls/section.tsx";
import { formatLength } from "../../state/numbers.ts";
import { createPreference } from "../../state/preferences.ts";
import { selectedShapes } from "../../state/selection.ts";
import type { Proposal, ReshapeState } from "./reshape-state.ts";
import "./fairing.css";

type Method = Reshaping["method"];

/** A curve through this many points was made from a table or a scan, and its points are the data. */
const MEASURED_POINTS = 30;

export const tolerances = {
  fit: createPreference("fit.tolerance", 0.01),
  fair: createPreference("fair.tolerance", 0.05),
};
const [cornerAngle, setCornerAngle] = createPreference("fit.cornerAngle", 30);
const [findArcs, setFindArcs] = createPreference("fit.findArcs", true);
const [keepKind, setKeepKind] = createPreference("fair.keepKind", true);
const [holdTangents, setHoldTangents] = createPreference("fair.holdTangents", false);

export interface ReshapeSettings {
  options(): Reshaping;
  setToPoints(value: boolean): void;
}

export function createReshapeSettings(method: Method): ReshapeSettings {
  const [chosen, setToPoints] = createSignal<boolean>();
  const measured = createMemo(() =>
    selectedShapes()
      .filter(passesThroughPoints)
      .every((shape) => "points" in shape && shape.points.length >= MEASURED_POINTS),
  );
  const options = (): Reshaping => {
    const common = { tolerance: tolerances[method][0](), cornerAngle: cornerAngle(), toPoints: chosen() ?? measured() };
    if (method === "fit") return { method, ...common, findArcs: findArcs() };
    return { method, ...common, keepKind: keepKind(), holdTangents: holdTangents() };
  };
  return { options, setToPoints };
}

/** Such as "B-spline + 2 × Line". */
function kindsOf(recipes: readonly Recipe[]): string {
  const counts = new Map<string, number>();
  for (const recipe of recipes) counts.set(kindOf(recipe).label, (counts.get(kindOf(recipe).label) ?? 0) + 1);
  return [...counts].map(([label, count]) => (count > 1 ? `${count} × ${label}` : label)).join(" + ");
}

function Figures(props: { proposal: Proposal }): JSX.Element {
  const change = ({ before, after }: Proposal["points"]): string =>
    [before, after].map((count) => count.toLocaleString("en-US")).join(" → ");
  return (
    <>
      <Readout label="Result">{kindsOf(props.proposal.recipes)}</Readout>
      <Readout label="Points">{change(props.proposal.points)}</Readout>
      <Readout label="Inflections">{change(props.proposal.inflections)}</Readout>
      <Readout label={props.proposal.atPoints ? "Deviation at points" : "Deviation"}>
        {formatLength(props.proposal.deviation.distance, -2)}
      </Readout>
      <span class="comb-key">
        <i class="before" /> Before <i class="after" /> After
      </span>
    </>
  );
}

export function ReshapeOptions(props: { settings: ReshapeSettings; state: ReshapeState; apply(): void }): JSX.Element {
  const options = (): Reshaping => props.settings.options();
  return (
    <>
      <NumberField
        label="Tolerance"
        value={options().tolerance}
        positive
        least={LEAST_TOLERANCE}
        onCommit={tolerances[options().method][1]}
      />
      <NumberField
        label="Corners over"
        measure="angle"
        value={cornerAngle()}
        least={1}
        most={180}
        onCommit={setCornerAngle}
      />
      <Show
        when={options().method === "fair"}
        fallback={<Checkbox label="Find arcs and lines" checked={findArcs()} onChange={setFindArcs} />}
      >
        <Checkbox label="Keep kind" checked={keepKind()} onChange={setKeepKind} />
        <Checkbox label="Hold end tangents" checked={holdTangents()} onChange={setHoldTangents} />
      </Show>
      <Show when={selectedShapes().some(passesThroughPoints)}>
        <Checkbox label="Points only" checked={options().toPoints} onChange={props.settings.setToPoints} />
      </Show>
      <Button primary disabled={props.state.stage !== "ready"} onClick={props.apply}>
        Apply
      </Button>
      <Show when={props.state.stage !== "empty"}>
        <div class="tool-figures wide">
          <Show when={props.state.stage === "ready" && props.state.proposal}>
            {(proposal) => <Figures proposal={proposal()} />}
          </Show>
          <Show when={props.state.stage === "working"}>
            <span class="field-label">Working…</span>
          </Show>
          <FaultMessage text={props.state.stage === "refused" ? props.state.reason : undefined} />
        </div>
      </Show>
    </>
  );
}
