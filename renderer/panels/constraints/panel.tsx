import { measureOf } from "#core/constraints/dimensions.ts";
import { removeConstraints } from "#core/constraints/edits.ts";
import { groupsAround, shapesNamedBy } from "#core/constraints/groups.ts";
import { type Constraint, isDimension, TYPES } from "#core/constraints/schema.ts";
import { orNothing } from "#core/errors.ts";
import { kindOf } from "#core/shapes/shape.ts";
import { countOf } from "#core/wording.ts";
import { Trash2 } from "lucide-solid";
import { createMemo, For, type JSX, onCleanup, Show } from "solid-js";
import { Dynamic } from "solid-js/web";
import { CommandButton, CommandIcon, IconButton } from "../../controls/button.tsx";
import { Choice } from "../../controls/choice.tsx";
import { ButtonRow, Note, Readout, Section } from "../../controls/section.tsx";
import { TextField } from "../../controls/text-field.tsx";
import { committed, edit } from "../../state/document.ts";
import { unitLabel } from "../../state/numbers.ts";
import { selection } from "../../state/selection.ts";
import { enterValue, entryOf, setEdited } from "../../tools/constraints/editing.ts";
import { labelOf } from "../../tools/constraints/marks.ts";
import { relationCommands } from "../../tools/constraints/relation-tool.ts";
import {
  culprits,
  freedom,
  selectConstraint,
  selectedConstraint,
  setPointedAt,
} from "../../tools/constraints/state.ts";
import { ICONS } from "../../tools/constraints/symbols.ts";
import "./constraints.css";

const MOST_ROWS = 200;

function freedomText(): string {
  const { degrees } = freedom();
  return degrees === 0 ? "Fully constrained" : `${countOf(degrees, "degree")} of freedom`;
}

/** A drawing with no constraints, such as an import, is not a sketch to be pinned down, so it shows no count. */
export function FreedomStatus(): JSX.Element {
  return (
    <Show when={committed().constraints.length > 0}>
      <output aria-label="Degrees of freedom" aria-live="off" class={freedom().degrees === 0 ? "success" : "note"}>
        {freedomText()}
      </output>
    </Show>
  );
}

/** The names of the shapes that it holds. */
function subjectOf(record: Constraint): string {
  const shapes = shapesNamedBy(record).flatMap((id) => committed().shapes.get(id) ?? []);
  return shapes.map((shape) => shape.name ?? kindOf(shape).label).join(", ");
}

export function deleteConstraints(records: readonly Constraint[]): void {
  edit("Delete constraint", (drawing) =>
    removeConstraints(
      drawing,
      records.map(({ id }) => id),
    ),
  );
}

/** Those that name a selected shape. */
export function constraintsOfSelection(): Constraint[] {
  const all = groupsAround(committed(), selection()).flatMap(({ constraints }) => constraints);
  return all.filter((record) => shapesNamedBy(record).some((id) => selection().has(id)));
}

function Row(props: { record: Constraint }): JSX.Element {
  const { record } = props;
  const { label } = TYPES[record.type];
  const detail = (): string =>
    isDimension(record) ? (orNothing(() => labelOf(committed(), record)) ?? "") : subjectOf(record);
  const isCulprit = (): boolean => culprits().some(({ id }) => id === record.id);
  onCleanup(() => setPointedAt((now) => (now === record ? undefined : now)));
  return (
    <li
      classList={{ active: selectedConstraint()?.id === record.id, danger: isCulprit() }}
      onPointerEnter={() => setPointedAt(record)}
      onPointerLeave={() => setPointedAt(undefined)}
    >
      <button
        type="button"
        class="constraint-name"
        onClick={() => selectConstraint(record.id)}
        onDblClick={() => isDimension(record) && setEdited(record)}
      >
        <Dynamic component={ICONS[record.type]} size={14} />
        {label}
        <span class="note">{isCulprit() ? `In the way: ${detail()}` : detail()}</span>
      </button>
      <IconButton
        label={`Delete ${label.toLowerCase()}`}
        icon={Trash2}
        size={14}
        onClick={() => deleteConstraints([record])}
      />
    </li>
  );
}

/** The selected constraint or dimension. */
export function ConstraintSection(): JSX.Element {
  return (
    <Show when={selectedConstraint()}>
      {(record) => (
        <Section title={TYPES[record().type].label}>
          <Readout label="Holds">{subjectOf(record())}</Readout>
          <Show when={isDimension(record())}>
            <TextField
              label="Value"
              value={entryOf(record())}
              suffix={unitLabel(measureOf(record()))}
              disabled={record().value === undefined}
              onCommit={(text) => enterValue(record(), text)}
            />
            <Choice
              label="Role"
              value={record().value === undefined ? "reference" : "driving"}
              options={{ driving: "Driving", reference: "Reference" }}
              onChange={(role) => enterValue(record(), role === "driving" ? entryOf(record()) : undefined)}
            />
          </Show>
          <ButtonRow>
            <CommandButton id="delete" />
          </ButtonRow>
        </Section>
      )}
    </Show>
  );
}

export function ConstraintsPanel(): JSX.Element {
  const records = createMemo(() => (selection().size > 0 ? constraintsOfSelection() : committed().constraints));
  const rows = createMemo(() => {
    const blamed = new Set(culprits().map(({ id }) => id));
    const rank = (record: Constraint): number => (blamed.has(record.id) ? 0 : isDimension(record) ? 1 : 2);
    return records()
      .toSorted((a, b) => rank(a) - rank(b))
      .slice(0, MOST_ROWS);
  });
  return (
    <>
      <Section
        title="Constrain"
        actions={
          <For each={["inferConstraints", "showConstraints", "showDimensions"]}>{(id) => <CommandIcon id={id} />}</For>
        }
      >
        <div class="constraint-tools">
          <For each={["dimension", ...relationCommands.map(({ id }) => id)]}>
            {(id) => <CommandIcon id={id} size={18} />}
          </For>
        </div>
      </Section>
      <Section
        title={`${selection().size > 0 ? "On the selection" : "In the drawing"} (${records().length.toLocaleString("en-US")})`}
      >
        <Show
          when={records().length > 0}
          fallback={<Note>None yet. Pick a tool above, then click what it is to hold.</Note>}
        >
          <ul class="constraint-list" aria-label="Constraints and dimensions">
            <For each={rows()}>{(record) => <Row record={record} />}</For>
          </ul>
        </Show>
        <Show when={records().length > MOST_ROWS}>
          <Note>The first {MOST_ROWS} are listed. Select a shape to see its own.</Note>
        </Show>
      </Section>
    </>
  );
}
