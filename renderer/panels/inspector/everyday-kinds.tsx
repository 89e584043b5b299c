import { InputError } from "#core/errors.ts";
import { angleOf, distance, norm, ORIGIN, type Point, polar, scale, subtract } from "#core/geometry/point.ts";
import type { HandleKey } from "#core/shapes/kind.ts";
import { handlesBesideNode, path } from "#core/shapes/path.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { toDegrees, toRadians } from "#core/units.ts";
import { Index, Show } from "solid-js";
import { areNodesSmooth, selectedPointsOf, toggleSmooth } from "../../commands/points.ts";
import { Choice } from "../../controls/choice.tsx";
import { NumberField, PointField } from "../../controls/number-field.tsx";
import { Section } from "../../controls/section.tsx";
import type { InspectorSection, PointColumn } from "../../feature.ts";
import { selectedHandles } from "../../state/selection.ts";
import { handlesOf } from "../../tools/handles.ts";
import { kindSection } from "./kind-section.tsx";

const line = kindSection("line", (props) => {
  const length = (): number => distance(props.shape.from, props.shape.to);
  const angle = (): number => angleOf(subtract(props.shape.to, props.shape.from));
  const move = (part: "from" | "to", to: Point): void =>
    props.update("Move point", { [part]: to }, { handles: [{ shape: props.shape.id, part, index: 0, to }] });
  return (
    <Section title="Geometry">
      <PointField label="Start" value={props.shape.from} onCommit={(to) => move("from", to)} />
      <PointField label="End" value={props.shape.to} onCommit={(to) => move("to", to)} />
      <NumberField
        label="Length"
        positive
        value={length()}
        onCommit={(value) => move("to", polar(props.shape.from, value, angle()))}
      />
      <NumberField
        label="Angle"
        measure="angle"
        value={toDegrees(angle())}
        onCommit={(value) => move("to", polar(props.shape.from, length(), toRadians(value)))}
      />
    </Section>
  );
});

const round = kindSection(["circle", "arc"], (props) => (
  <Section title="Geometry">
    <PointField label="Centre" value={props.shape.center} onCommit={(center) => props.update("Centre", { center })} />
    <NumberField
      label="Radius"
      positive
      value={props.shape.radius}
      onCommit={(radius) => props.update("Radius", { radius })}
    />
    <NumberField
      label="Diameter"
      positive
      value={2 * props.shape.radius}
      onCommit={(diameter) => props.update("Diameter", { radius: diameter / 2 })}
    />
  </Section>
));

const ellipse = kindSection("ellipse", (props) => {
  const first = (): number => norm(props.shape.majorAxis);
  const setFirst = (radius: number): void =>
    props.update("Radius", {
      majorAxis: scale(props.shape.majorAxis, radius / first()),
      ratio: (props.shape.ratio * first()) / radius,
    });
  return (
    <Section title="Geometry">
      <PointField label="Centre" value={props.shape.center} onCommit={(center) => props.update("Centre", { center })} />
      <NumberField label="First radius" positive value={first()} onCommit={setFirst} />
      <NumberField
        label="Second radius"
        positive
        value={first() * props.shape.ratio}
        onCommit={(radius) => props.update("Radius", { ratio: radius / first() })}
      />
      <NumberField
        label="Axis angle"
        measure="angle"
        value={toDegrees(angleOf(props.shape.majorAxis))}
        onCommit={(angle) => props.update("Axis angle", { majorAxis: polar(ORIGIN, first(), toRadians(angle)) })}
      />
    </Section>
  );
});

const angles = kindSection(
  ["arc", "ellipse"],
  (props) => (
    <Section title="Extent">
      <NumberField
        label="Start angle"
        measure="angle"
        value={props.shape.startAngle}
        onCommit={(startAngle) => props.update("Start angle", { startAngle })}
      />
      <NumberField
        label="Sweep"
        measure="angle"
        least={-360}
        most={360}
        value={props.shape.sweep}
        onCommit={(sweep) => props.update("Sweep", { sweep })}
      />
    </Section>
  ),
  21,
);

/** The selected node of a path, and the control points next to it. */
const pathNode = kindSection("path", (props) => {
  const controls = () => {
    const { shape } = props;
    const own = handlesOf(shape).filter(({ part }) => part !== "point");
    const picked = own.filter(({ part, index }) =>
      selectedHandles().some((ref) => ref.part === part && ref.index === index),
    );
    const nodes = selectedPointsOf(shape);
    return picked.length > 0 || nodes.length !== 1 ? picked.slice(0, 2) : handlesBesideNode(shape, nodes[0]);
  };
  const move = (handle: HandleKey, to: Point): void =>
    props.update("Move point", path.moveHandle(props.shape, handle, to), {
      handles: [{ ...handle, shape: props.shape.id, to }],
    });
  return (
    <Show when={selectedHandles().length > 0}>
      <Section title="Node">
        <Show when={selectedPointsOf(props.shape).length > 0}>
          <Choice
            label="Kind"
            value={areNodesSmooth() ? "smooth" : "corner"}
            options={{ corner: "Corner", smooth: "Smooth" }}
            onChange={toggleSmooth}
          />
        </Show>
        <Index each={controls()}>
          {(handle, i) => (
            <PointField label={`Handle ${i + 1}`} value={handle().at} onCommit={(to) => move(handle(), to)} />
          )}
        </Index>
      </Section>
    </Show>
  );
});

export const everydayKindSections: InspectorSection[] = [line, round, ellipse, angles, pathNode];

/** A polyline's bulges, shown as the angle that each segment sweeps. */
export function bulgeColumn(shape: Shape): PointColumn[] {
  if (shape.kind !== "polyline") return [];
  const bulges = (): readonly number[] => shape.bulges ?? shape.points.map(() => 0);
  const set = (index: number, sweep: number): Shape => {
    if (Math.abs(sweep) >= 360) throw new InputError("a segment sweeps less than 360°");
    return { ...shape, bulges: bulges().with(index, Number(Math.tan(toRadians(sweep) / 4).toPrecision(15))) };
  };
  return [
    { label: "Arc", measure: "angle", value: (index) => toDegrees(4 * Math.atan(shape.bulges?.[index] ?? 0)), set },
  ];
}
