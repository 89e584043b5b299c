import { addScaled, direction, FULL_TURN, norm, normalize, perpendicular, type Point } from "#core/geometry/point.ts";
import { centerOfCurvature, type Probe } from "#core/surfaces/frenet.ts";
import { addScaled3, type Point3 } from "#core/surfaces/vector.ts";
import { createMemo, For, type JSX, Show } from "solid-js";
import { camera, project, screenDirection } from "../camera.ts";
import { activePath, activeProbe, frameGaps } from "../derived.ts";
import { activeModel } from "../state.ts";
import { activePoint, ARROW_LENGTH, draggableAxes, UNIT_VECTORS } from "./picking.ts";
import { While } from "../while.tsx";

const COLORS = ["var(--danger)", "var(--success)", "var(--accent)"];

/** `vector` is a unit vector in space, drawn `length` pixels long when seen side on. */
function Arrow(props: { from: Point; vector: Point3; length: number; label: string; color: string }): JSX.Element {
  const seen = createMemo(() => screenDirection(props.vector));
  const at = (along: number, across = 0): Point => {
    const unit = normalize(seen());
    return addScaled(addScaled(addScaled(props.from, seen(), props.length), unit, along), perpendicular(unit), across);
  };
  return (
    <Show when={norm(seen()) > 0.15}>
      <g class="model-arrow" style={{ color: props.color }}>
        <path d={`M${props.from}L${at(-6)}`} />
        <polygon points={`${at(0)} ${at(-8, 3.5)} ${at(-8, -3.5)}`} />
        <text x={at(8)[0]} y={at(8)[1]}>
          {props.label}
        </text>
      </g>
    </Show>
  );
}

function AxisArrows(props: { from: Point; length: number; axes: readonly number[] }): JSX.Element {
  return (
    <For each={props.axes}>
      {(axis) => (
        <Arrow
          from={props.from}
          length={props.length}
          vector={UNIT_VECTORS[axis]}
          label={"XYZ"[axis]}
          color={COLORS[axis]}
        />
      )}
    </For>
  );
}

function Dot(props: { at: Point3; class: string; radius: number }): JSX.Element {
  return <circle class={props.class} cx={project(props.at)[0]} cy={project(props.at)[1]} r={props.radius} />;
}

/** A circle wider than this many pixels is a straight line to the eye, and slow to dash. */
const WIDEST_CIRCLE = 4000;

function osculatingCircle(probe: Probe): string {
  if (probe.state !== "regular" || camera().scale / probe.curvature > WIDEST_CIRCLE) return "";
  const [center, radius] = [centerOfCurvature(probe.point, probe), 1 / probe.curvature];
  const pointAt = ([cos, sin]: Point): Point3 =>
    addScaled3(addScaled3(center, probe.normal, -radius * cos), probe.tangent, radius * sin);
  return Array.from({ length: 120 }, (_, i) => project(pointAt(direction((FULL_TURN * i) / 120)))).join(" ");
}

function frameVectors(probe: Probe): Point3[] {
  if (probe.state === "regular") return [probe.tangent, probe.normal, probe.binormal];
  return probe.state === "straight" ? [probe.tangent] : [];
}

const MOST_GAP_MARKS = 200;

function ProbeMarks(props: { probe: Probe }): JSX.Element {
  const gapPoints = createMemo(() =>
    frameGaps()
      .slice(0, MOST_GAP_MARKS)
      .flatMap(({ from, to }) => (activePath() ? [activePath()!.probeAt((from + to) / 2).point] : [])),
  );
  return (
    <>
      <polygon class="model-circle" points={osculatingCircle(props.probe)} />
      <For each={gapPoints()}>{(point) => <Dot class="model-gap" at={point} radius={7} />}</For>
      <For each={[0, 1, 2]}>
        {(i) => (
          <While when={frameVectors(props.probe)[i]}>
            {(vector) => (
              <Arrow
                from={project(props.probe.point)}
                vector={vector()}
                length={ARROW_LENGTH}
                label={"TNB"[i]}
                color={COLORS[i]}
              />
            )}
          </While>
        )}
      </For>
      <Dot class="model-probe" at={props.probe.point} radius={5} />
    </>
  );
}

/** What always lies on top of the picture: the axes in the corner, the probe, and the picked point with its arrows. */
export function Marks(): JSX.Element {
  return (
    <svg class="model-marks" aria-hidden="true">
      <AxisArrows from={[44, camera().height - 44]} length={28} axes={[0, 1, 2]} />
      <While when={!activeModel()?.hidden && activeProbe()}>{(probe) => <ProbeMarks probe={probe()} />}</While>
      <While when={activePoint()}>
        {(point) => (
          <>
            <AxisArrows from={project(point())} length={ARROW_LENGTH} axes={draggableAxes()} />
            <Dot class="model-picked" at={point()} radius={5} />
          </>
        )}
      </While>
    </svg>
  );
}
