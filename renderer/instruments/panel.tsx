import { angleOf, type Point } from "#core/geometry/point.ts";
import { countOf } from "#core/wording.ts";
import { createMemo, type JSX, Show } from "solid-js";
import { CommandIcon } from "../controls/button.tsx";
import { Checkbox, Choice } from "../controls/choice.tsx";
import { NumberField } from "../controls/number-field.tsx";
import { Note, Readout, Section } from "../controls/section.tsx";
import { Slider } from "../controls/slider.tsx";
import { formatLength, formatNumber, formatPoint } from "../state/numbers.ts";
import { CompareSection } from "./compare-section.tsx";
import { pairing } from "./comparison.ts";
import { formatCurvature, formatRadius, formatSignificant, formatTurn } from "./figures.ts";
import { JointsSection } from "./joints-section.tsx";
import { placeProbeAtLength } from "./probe-tool.ts";
import { type Probe, probe, showsProbe } from "./probe.ts";
import * as settings from "./settings.ts";
import { inflectionsOn, leastRadiusAmong, MOST_PIECES, type Subject, subjects, tightStretchesOn } from "./subjects.ts";

function CurvatureFigures(props: { subjects: readonly Subject[] }): JSX.Element {
  const least = createMemo(() => leastRadiusAmong(props.subjects));
  const total = (count: (subject: Subject) => number): number =>
    props.subjects.reduce((sum, one) => sum + count(one), 0);
  const tight = createMemo(() =>
    settings.warnsOfRadius() ? total(({ contour }) => tightStretchesOn(contour, settings.warningRadius()).length) : 0,
  );
  return (
    <>
      <Readout label="Least radius" tone={tight() > 0 ? "danger" : undefined}>
        {least() ? formatRadius(least()!.radius) : "Straight"}
        <Show when={least()}>{(found) => <span class="aside"> at {formatPoint(found().point, 3)}</span>}</Show>
      </Readout>
      <Readout label="Inflections">{total(({ contour }) => inflectionsOn(contour).length)}</Readout>
      <Show when={settings.warnsOfRadius()}>
        <Readout label="Too tight" tone={tight() > 0 ? "danger" : "success"}>
          {tight() > 0 ? `In ${countOf(tight(), "place")}` : "Nowhere"}
        </Readout>
      </Show>
    </>
  );
}

function CurvatureSection(props: { subjects: readonly Subject[] | undefined }): JSX.Element {
  const actions = ["comb", "inflections", "leastRadius", "radiusWarning"].map((id) => <CommandIcon id={id} />);
  const advice = (): string =>
    props.subjects
      ? `${settings.scope() === "view" ? "Bring a curve into view" : "Select a curve"} to read its curvature.`
      : `More than ${countOf(MOST_PIECES, "piece")}. ${settings.scope() === "view" ? "Zoom in" : "Select fewer curves"}.`;
  return (
    <Section title="Curvature" actions={actions}>
      <Choice
        label="Read"
        value={settings.scope()}
        options={{ selection: "Selection", view: "All in view" }}
        onChange={settings.setScope}
      />
      <Show when={settings.showsComb()}>
        <Slider
          label="Comb size"
          min={-4}
          max={4}
          step={0.25}
          value={settings.combScale()}
          text={`× ${formatSignificant(2 ** settings.combScale(), 2)}`}
          onInput={settings.setCombScale}
        />
      </Show>
      <Show when={settings.warnsOfRadius()}>
        <NumberField
          label="Warn under"
          prefix="R"
          positive
          value={settings.warningRadius()}
          onCommit={settings.setWarningRadius}
        />
      </Show>
      <Show when={props.subjects?.length} fallback={<Note>{advice()}</Note>}>
        <CurvatureFigures subjects={props.subjects!} />
      </Show>
    </Section>
  );
}

function Direction(props: { label: string; vector: Point }): JSX.Element {
  return (
    <Readout label={props.label}>
      {formatTurn(angleOf(props.vector))}{" "}
      <span class="aside">{props.vector.map((value) => formatNumber(value, 4)).join(", ")}</span>
    </Readout>
  );
}

function ProbeFigures(props: { probe: Probe }): JSX.Element {
  return (
    <>
      <NumberField
        label="Arc length"
        value={props.probe.length}
        suffix={`of ${formatLength(props.probe.whole, 1)}`}
        onCommit={placeProbeAtLength}
      />
      <Readout label="Point">{formatPoint(props.probe.point)}</Readout>
      <Direction label="Tangent" vector={props.probe.tangent} />
      <Direction label="Normal" vector={props.probe.normal} />
      <Readout label="Signed curvature">{formatCurvature(props.probe.curvature)}</Readout>
      <Readout label="Osculating radius">
        {props.probe.center ? formatLength(1 / Math.abs(props.probe.curvature)) : "Straight"}
      </Readout>
      <Readout label="Osculating centre">{props.probe.center ? formatPoint(props.probe.center) : "None"}</Readout>
      <div class="probe-options">
        <Checkbox label="Circle" checked={settings.showsCircle()} onChange={settings.setShowsCircle} />
        <Checkbox
          label="Construction lines"
          checked={settings.showsConstruction()}
          onChange={settings.setShowsConstruction}
        />
      </div>
    </>
  );
}

function ProbeSection(): JSX.Element {
  const actions = ["showProbe", "curvaturePlot", "basisPlot", "coefficients"].map((id) => <CommandIcon id={id} />);
  return (
    <Section title="Probe" actions={actions}>
      <Show
        when={probe()}
        fallback={
          <Note>{showsProbe() ? "Select a curve to put the probe on it." : "Read a curve point by point."}</Note>
        }
      >
        {(now) => <ProbeFigures probe={now()} />}
      </Show>
    </Section>
  );
}

/** A running comparison stands first, where it is seen. */
export function InstrumentsPanel(): JSX.Element {
  const all = createMemo(() => subjects());
  return (
    <div class="instruments">
      <Show when={pairing()}>
        <CompareSection />
      </Show>
      <CurvatureSection subjects={all()} />
      <ProbeSection />
      <JointsSection subjects={all() ?? []} />
      <Show when={!pairing()}>
        <CompareSection />
      </Show>
    </div>
  );
}
