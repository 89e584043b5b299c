import { locate } from "#core/geometry/contour.ts";
import { countOf } from "#core/wording.ts";
import { X } from "lucide-solid";
import { type JSX, Match, Show, Switch } from "solid-js";
import { IconButton } from "../controls/button.tsx";
import { Choice } from "../controls/choice.tsx";
import { Note } from "../controls/section.tsx";
import { units } from "../state/numbers.ts";
import { BasisOptions, BasisPlot } from "./basis-plot.tsx";
import { Coefficients } from "./coefficients.tsx";
import { CurvaturePlot } from "./curvature-plot.tsx";
import { chart, type Probe, probe, setChart } from "./probe.ts";
import { plotScale, setPlotScale } from "./settings.ts";
import { MOST_PIECES } from "./subjects.ts";

const CHARTS = { curvature: "Curvature", basis: "Basis functions", coefficients: "Coefficients" };

function Options(props: { probe: Probe }): JSX.Element {
  return (
    <Switch>
      <Match when={chart() === "curvature"}>
        <Choice
          label="Scale"
          value={plotScale()}
          options={{ linear: "Linear", root: "Square root" }}
          onChange={setPlotScale}
        />
      </Match>
      <Match when={chart() === "basis"}>
        <BasisOptions probe={props.probe} />
      </Match>
      <Match when={chart() === "coefficients"}>
        <Note>
          Piece {locate(props.probe.contour, props.probe.t).index + 1} of {props.probe.contour.pieces.length}, u from 0
          to 1, in {units()}
        </Note>
      </Match>
    </Switch>
  );
}

function Body(props: { probe: Probe }): JSX.Element {
  return (
    <Switch fallback={<Note>This curve has more than {countOf(MOST_PIECES, "piece")}, too many to plot.</Note>}>
      <Match when={chart() === "coefficients"}>
        <Coefficients probe={props.probe} />
      </Match>
      <Match when={chart() === "basis"}>
        <BasisPlot probe={props.probe} />
      </Match>
      <Match when={props.probe.contour.pieces.length <= MOST_PIECES}>
        <CurvaturePlot probe={props.probe} />
      </Match>
    </Switch>
  );
}

export function ChartDock(): JSX.Element {
  return (
    <Show when={chart()}>
      <section class="chart-dock" aria-label="Charts">
        <header>
          <Choice label="Chart" value={chart()} options={CHARTS} onChange={setChart} />
          <span class="spacer" />
          <Show when={probe()}>{(now) => <Options probe={now()} />}</Show>
          <IconButton label="Close the charts" icon={X} placement="top" onClick={() => setChart(undefined)} />
        </header>
        <div class="chart">
          <Show when={probe()} fallback={<Note>Select a curve to chart it.</Note>}>
            {(now) => <Body probe={now()} />}
          </Show>
        </div>
      </section>
    </Show>
  );
}
