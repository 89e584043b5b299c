import { lengthAtParameter } from "#core/geometry/length.ts";
import type { Point } from "#core/geometry/point.ts";
import { curvatureProfile, typicalCurvature } from "#core/operations/instruments/profile.ts";
import { createMemo, Index, type JSX, Show } from "solid-js";
import { formatLength, units } from "../state/numbers.ts";
import { formatCurvature, inUnits } from "./figures.ts";
import { Plot, type Range } from "./plot.tsx";
import { moveProbeToLength, type Probe } from "./probe.ts";
import { plotScale, warningRadius, warnsOfRadius } from "./settings.ts";
import { inflectionsOn } from "./subjects.ts";

/** A peak higher than this many times the typical curvature, as at a cusp, is cut off. */
const HIGHEST_PEAK = 300;

export function CurvaturePlot(props: { probe: Probe }): JSX.Element {
  const contour = createMemo(() => props.probe.contour);
  const graph = createMemo(() =>
    curvatureProfile(contour()).map(({ length, curvature }): Point => [inUnits(length, 1), inUnits(curvature, -1)]),
  );
  const range = createMemo((): Range => {
    const cap = inUnits(HIGHEST_PEAK * typicalCurvature([contour()]), -1);
    const low = Math.max(
      -cap,
      graph().reduce((least, [, y]) => Math.min(least, y), 0),
    );
    const high = Math.min(
      cap,
      graph().reduce((most, [, y]) => Math.max(most, y), 0),
    );
    return low < high ? [1.06 * low, 1.06 * high] : [-1, 1];
  });
  const lengths = createMemo((): Range => [0, graph().at(-1)?.[0] ?? 0]);
  const inflections = createMemo(() =>
    inflectionsOn(contour())
      .slice(0, 200)
      .map((t) => inUnits(lengthAtParameter(contour(), t), 1)),
  );
  const limits = (): number[] =>
    (warnsOfRadius() ? [-1, 1] : [])
      .map((side) => inUnits(side / warningRadius(), -1))
      .filter((y) => y > range()[0] && y < range()[1]);
  const at = (): number => inUnits(props.probe.length, 1);
  return (
    <Plot
      label="Probe's place on the curvature plot"
      x={lengths()}
      y={range()}
      root={plotScale() === "root"}
      xTitle={`Arc length, ${units()}`}
      yTitle={`Curvature, /${units()}; left turns above`}
      cursor={at()}
      cursorText={`${formatLength(props.probe.length)}, curvature ${formatCurvature(props.probe.curvature)}`}
      onCursor={(length) => moveProbeToLength(inUnits(length, -1))}
    >
      {(axes) => (
        <Show when={graph().length > 0}>
          <path class="curvature-area" d={axes.path([[0, 0], ...graph(), [lengths()[1], 0]])} />
          <path class="curvature-line" d={axes.path(graph())} />
          <Index each={limits()}>
            {(y) => <path class="curvature-limit" d={axes.path(lengths().map((x) => [x, y()]))} />}
          </Index>
          <Index each={inflections()}>
            {(x) => <path class="inflection" d={`M${axes.x(x())} ${axes.y(0) - 5}l5 5-5 5-5-5z`} />}
          </Index>
          <circle class="plot-probe" r={5} cx={axes.x(at())} cy={axes.y(inUnits(props.probe.curvature, -1))} />
        </Show>
      )}
    </Plot>
  );
}
