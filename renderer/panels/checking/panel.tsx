import { type Problem, PROBLEM_LABELS, PROBLEM_TYPES, type ProblemType } from "#core/operations/checking/check.ts";
import { countOf } from "#core/wording.ts";
import { Circle, Diamond, RefreshCw, Square, Triangle, X } from "lucide-solid";
import { createMemo, createSignal, For, type JSX, Show } from "solid-js";
import { Dynamic } from "solid-js/web";
import { Button, CommandButton, IconButton } from "../../controls/button.tsx";
import { FaultMessage } from "../../controls/field.tsx";
import { ButtonRow, Note, Section } from "../../controls/section.tsx";
import { formatLength, formatPoint } from "../../state/numbers.ts";
import { PROBLEM_MARKS } from "./markers.ts";
import { followsEdits, isChecking, isOutdated, report, runCheck, shownProblem, showProblem } from "./state.ts";
import "./checking.css";

const ROWS_AT_ONCE = 20;
const ICONS = { gap: Circle, open: Square, duplicate: Diamond, crossing: X, tiny: Triangle };

const ADVICE: Readonly<Record<ProblemType, string>> = {
  gap: "The part would stay attached here.",
  open: "Fine for engraving; an outline must be closed.",
  duplicate: "The cutter would run here twice.",
  crossing: "Trim or combine the curves that cross.",
  tiny: "Too short to cut. Delete it, or Fit the curve.",
};

function ProblemList(props: { type: ProblemType }): JSX.Element {
  const [rows, setRows] = createSignal(ROWS_AT_ONCE);
  const problems = createMemo(() => report()?.problems.filter(({ type }) => type === props.type) ?? []);
  const name = (problem: Problem): string => `${PROBLEM_LABELS[problem.type]} at ${formatPoint(problem.at, 2)}`;
  return (
    <Show when={problems().length > 0}>
      <Section title={countOf(problems().length, PROBLEM_LABELS[props.type].toLowerCase())}>
        <Note>{ADVICE[props.type]}</Note>
        <ul class="problems">
          <For each={problems().slice(0, rows())}>
            {(problem) => (
              <li>
                <button type="button" aria-current={problem === shownProblem()} onClick={() => showProblem(problem)}>
                  <span class={PROBLEM_MARKS[props.type].tone}>
                    <Dynamic component={ICONS[props.type]} size={13} />
                  </span>
                  <span class="problem-name">{name(problem)}</span>
                  <Show when={problem.size !== undefined}>
                    <span class="problem-size">{formatLength(problem.size!)}</span>
                  </Show>
                </button>
              </li>
            )}
          </For>
        </ul>
        <Show when={problems().length > rows()}>
          <ButtonRow>
            <Button onClick={() => setRows(5 * rows())}>Show more</Button>
          </ButtonRow>
        </Show>
      </Section>
    </Show>
  );
}

function verdict(): { text: string; tone?: "success" | "warning" | "danger" } {
  const last = report();
  if (isChecking() || (!last && followsEdits())) return { text: "Checking…" };
  if (!last) return { text: "This drawing has not been checked yet." };
  if (isOutdated())
    return { text: "The drawing has changed since the check.", tone: followsEdits() ? undefined : "warning" };
  if (last.fault) return { text: "The drawing could not be checked.", tone: "danger" };
  if (last.shapeCount === 0) return { text: "There is nothing to cut." };
  const shapes = countOf(last.shapeCount, "shape");
  if (last.problems.length === 0) return { text: `Fit to cut: no problems in ${shapes}.`, tone: "success" };
  return { text: `${countOf(last.problems.length, "problem")} in ${shapes}. Click one to see it.`, tone: "danger" };
}

export function CheckPanel(): JSX.Element {
  const canRepair = (): boolean => !!report()?.problems.some(({ type }) => type === "gap" || type === "duplicate");
  return (
    <>
      <Section
        title="Check before cutting"
        actions={<IconButton label="Check again" icon={RefreshCw} size={14} onClick={runCheck} />}
      >
        <div role="status" aria-label="Result of the check">
          <Note tone={verdict().tone}>{verdict().text}</Note>
        </div>
        <FaultMessage text={report()?.fault} />
        <Show when={canRepair()} fallback={<Note>Hidden layers and construction shapes are left out.</Note>}>
          <ButtonRow>
            <CommandButton id="repair" primary />
          </ButtonRow>
        </Show>
      </Section>
      <For each={PROBLEM_TYPES}>{(type) => <ProblemList type={type} />}</For>
    </>
  );
}
