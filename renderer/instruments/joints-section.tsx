import type { Joint } from "#core/geometry/joints.ts";
import { countOf } from "#core/wording.ts";
import { createMemo, Index, type JSX, Show } from "solid-js";
import { CommandIcon } from "../controls/button.tsx";
import { Note, Section } from "../controls/section.tsx";
import { formatValue, units } from "../state/numbers.ts";
import { lookAt, view } from "../state/view.ts";
import { formatSignificant, formatTurn, inUnits } from "./figures.ts";
import { showsJoints } from "./settings.ts";
import { gradeOf, jointsAmong, type Subject, toneOf } from "./subjects.ts";

const MOST_ROWS = 20;

function Row(props: { joint: Joint; number: number }): JSX.Element {
  const step = (): number => (Math.abs(props.joint.curvatureStep) < 1e-9 ? 0 : inUnits(props.joint.curvatureStep, -1));
  return (
    <tr>
      <th scope="row">
        <button
          type="button"
          class={`grade ${toneOf(props.joint)}`}
          aria-label={`Go to joint ${props.number}, ${gradeOf(props.joint)}`}
          onClick={() => lookAt(props.joint.point, view().scale)}
        >
          {gradeOf(props.joint)}
        </button>
      </th>
      <td>{formatValue(props.joint.gap, "length")}</td>
      <td>{formatTurn(Math.abs(props.joint.angle))}</td>
      <td>{formatSignificant(Math.abs(step()), 3)}</td>
    </tr>
  );
}

function JointTable(props: { subjects: readonly Subject[] }): JSX.Element {
  const joints = createMemo(() => jointsAmong(props.subjects).sort((a, b) => a.geometric - b.geometric));
  return (
    <Show when={joints().length > 0} fallback={<Note>No joints: nothing here meets another piece.</Note>}>
      <table class="figures" aria-label="Joints, the worst first">
        <thead>
          <tr>
            <th scope="col">Grade</th>
            <th scope="col">Gap, {units()}</th>
            <th scope="col">Angle</th>
            <th scope="col" title="The step in curvature">
              Step, /{units()}
            </th>
          </tr>
        </thead>
        <tbody>
          <Index each={joints().slice(0, MOST_ROWS)}>{(joint, i) => <Row joint={joint()} number={i + 1} />}</Index>
        </tbody>
      </table>
      <Show when={joints().length > MOST_ROWS}>
        <Note>And {countOf(joints().length - MOST_ROWS, "joint")} more, none worse.</Note>
      </Show>
    </Show>
  );
}

export function JointsSection(props: { subjects: readonly Subject[] }): JSX.Element {
  return (
    <Section title="Joints" actions={<CommandIcon id="joints" />}>
      <Show when={showsJoints()} fallback={<Note>Grade each joint G0, G1 or G2.</Note>}>
        <JointTable subjects={props.subjects} />
      </Show>
    </Section>
  );
}
