import { degreeOf } from "#core/geometry/bezier.ts";
import { deBoor, spanAt } from "#core/geometry/bspline.ts";
import { locate } from "#core/geometry/contour.ts";
import { pointAt } from "#core/geometry/piece.ts";
import { clamp } from "#core/geometry/point.ts";
import {
  type Basis,
  basisGraphs,
  bsplineBasis,
  formOfBezier,
  HERMITE_BASIS,
  powerBasis,
} from "#core/operations/instruments/bases.ts";
import { createMemo, createSignal, Index, type JSX, Show } from "solid-js";
import { theme } from "../canvas/theme.ts";
import { Choice } from "../controls/choice.tsx";
import { formatNumber } from "../state/numbers.ts";
import { Plot } from "./plot.tsx";
import { bezierUnder, bsplineUnder, moveProbe, moveProbeToward, type Probe } from "./probe.ts";

type BasisName = "bspline" | "bernstein" | "hermite" | "power";

const MOST_SPANS = 16;
const [wanted, setWanted] = createSignal<BasisName>();

/** The bases in which the probed piece can be written, its shape's own first. */
function offeredFor(probe: Probe): [BasisName, string][] {
  const { bezier } = bezierUnder(probe);
  const hermite: [BasisName, string][] = degreeOf(bezier) <= 3 && !bezier.weights ? [["hermite", "Hermite"]] : [];
  const bspline: [BasisName, string][] = bsplineUnder(probe) ? [["bspline", "B-spline"]] : [];
  const bernstein: [BasisName, string] = ["bernstein", "Bernstein"];
  const hermiteFirst = ["hermite", "cardinal", "spline"].includes(probe.shape.kind);
  return [...bspline, ...(hermiteFirst ? [...hermite, bernstein] : [bernstein, ...hermite]), ["power", "Power"]];
}

function chosenFor(probe: Probe): BasisName {
  const names = offeredFor(probe).map(([name]) => name);
  return names.find((name) => name === wanted()) ?? names[0];
}

interface Reading {
  readonly basis: Basis;
  readonly u: number;
  nameOf(index: number): string;
  moveTo(u: number): void;
}

function readingAt(probe: Probe): Reading {
  const name = chosenFor(probe);
  if (name === "bspline") {
    const { form, u } = bsplineUnder(probe)!;
    const count = "points" in probe.shape ? probe.shape.points.length : Infinity;
    // The window moves a page at a time, so that it holds still under a drag.
    const page = Math.floor((spanAt(form, u) - form.degree) / MOST_SPANS);
    const middle = form.knots[Math.min(form.points.length, form.degree + (page + 0.5) * MOST_SPANS)];
    const paged = bsplineBasis(form, middle, MOST_SPANS);
    const basis = u >= paged.from && u <= paged.to ? paged : bsplineBasis(form, u, MOST_SPANS);
    const inside = (at: number): number => Math.min(at, basis.to - 1e-7 * (basis.to - basis.from));
    return {
      basis,
      u,
      nameOf: (i) => `N${(i % count) + 1}`,
      moveTo: (at) => moveProbeToward(deBoor(form, inside(at))),
    };
  }
  const { bezier, u } = bezierUnder(probe);
  const { piece, index } = locate(probe.contour, probe.t);
  const moveTo = (at: number): void => {
    const inside = clamp(at, 1e-7, 1 - 1e-7);
    if (piece === bezier) moveProbe(index + inside);
    else moveProbeToward(pointAt(bezier, inside));
  };
  if (name === "hermite") return { basis: HERMITE_BASIS, u, nameOf: (i) => `H${i + 1}`, moveTo };
  if (name === "power") return { basis: powerBasis(degreeOf(bezier)), u, nameOf: (i) => `u^${i}`, moveTo };
  return { basis: bsplineBasis(formOfBezier(bezier), u), u, nameOf: (i) => `B${i}`, moveTo };
}

/** Distinct hues of one lightness. */
function color(index: number): string {
  return `oklch(${theme().dark ? 0.78 : 0.52} 0.15 ${(150 + 97 * index) % 360})`;
}

export function BasisOptions(props: { probe: Probe }): JSX.Element {
  return <Choice label="Basis" value={chosenFor(props.probe)} options={offeredFor(props.probe)} onChange={setWanted} />;
}

export function BasisPlot(props: { probe: Probe }): JSX.Element {
  const reading = createMemo(() => readingAt(props.probe));
  const graphs = createMemo(() => [...basisGraphs(reading().basis, 160)]);
  const active = createMemo(() => {
    const { first, values } = reading().basis.valuesAt(reading().u);
    return values.map((value, i) => ({
      index: first + i,
      value,
      text: `${reading().nameOf(first + i)} ${formatNumber(value, 3)}`,
    }));
  });
  const knots = (): readonly number[] | undefined =>
    reading().basis.knots.length > 2 ? reading().basis.knots : undefined;
  return (
    <Plot
      label="Probe's place on the basis plot"
      x={[reading().basis.from, reading().basis.to]}
      y={[reading().basis === HERMITE_BASIS ? -0.2 : 0, 1]}
      xTicks={knots()}
      xTitle={`${knots() ? "Knots; " : ""}u = ${formatNumber(reading().u, 3)}`}
      yTitle="Weight"
      cursor={reading().u}
      cursorText={active()
        .map(({ text }) => text)
        .join(", ")}
      onCursor={(u) => reading().moveTo(u)}
    >
      {(axes) => (
        <>
          <Index each={graphs()}>
            {(graph) => (
              <path
                class="basis-line"
                classList={{ idle: !active().some(({ index }) => index === graph()[0]) }}
                stroke={color(graph()[0])}
                d={axes.path(graph()[1])}
              />
            )}
          </Index>
          <Index each={active()}>
            {(one, i) => (
              <>
                <circle
                  class="basis-dot"
                  r={4}
                  fill={color(one().index)}
                  cx={axes.x(reading().u)}
                  cy={axes.y(one().value)}
                />
                <Show when={active().length <= 8}>
                  <text class="basis-value" x={72 + 76 * i} y={11} style={{ fill: color(one().index) }}>
                    {one().text}
                  </text>
                </Show>
              </>
            )}
          </Index>
        </>
      )}
    </Plot>
  );
}
