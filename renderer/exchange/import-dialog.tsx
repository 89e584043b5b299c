import { InputError } from "#core/errors.ts";
import {
  DEFAULT_DPI,
  type ImportOptions,
  type InputFormat,
  isTableFormat,
  type TableSummary,
} from "#core/formats/options.ts";
import { describeBox, describeCounts, describeSizing } from "#core/formats/summary.ts";
import { isEmptyBox } from "#core/geometry/box.ts";
import type { Unit } from "#core/units.ts";
import { countOf } from "#core/wording.ts";
import { createMemo, createSignal, For, type JSX, Show } from "solid-js";
import { UNIT_NAMES } from "../commands/viewing.ts";
import { Checkbox, Choice, Select } from "../controls/choice.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { NumberField } from "../controls/number-field.tsx";
import { Note, Readout } from "../controls/section.tsx";
import type { OpenedFile } from "../host/host.ts";
import { asSentence } from "../state/notices.ts";
import type { ImportRequest, ImportResult } from "./import.worker.ts";
import { createJob } from "./job.ts";
import { Preview } from "./preview.tsx";

interface OptionsProps {
  options: ImportOptions;
  change(change: ImportOptions): void;
}

function UnitField(props: OptionsProps): JSX.Element {
  return (
    <Select<Unit | "file">
      label="File's unit"
      value={props.options.units ?? "file"}
      options={{ file: "Automatic", ...UNIT_NAMES }}
      onChange={(unit) => props.change({ units: unit === "file" ? undefined : unit })}
    />
  );
}

const LAYOUTS = { table: "Table", selig: "Airfoil in Selig order", lednicer: "Airfoil in Lednicer order" };
/** Offered where the table could not be read, and so has told nothing of its columns. */
const UNKNOWN_COLUMNS = ["", "", "", "", "", ""];
const FIRST_CHORD = 100;

function TableOptions(props: OptionsProps & { table: TableSummary | undefined }): JSX.Element {
  const columns = (): readonly [number, number] | undefined => props.options.columns ?? props.table?.columns;
  const names = (): [string, string][] =>
    (props.table?.columnNames ?? UNKNOWN_COLUMNS).map((name, i) => [String(i), name || `Column ${i + 1}`]);
  /** Picking the other axis's column swaps the two. */
  const pick = (axis: number, column: number): void => {
    const [own, other] = axis === 0 ? (columns() ?? [0, 1]) : (columns() ?? [0, 1]).toReversed();
    const rest = column === other ? own : other;
    props.change({ columns: axis === 0 ? [column, rest] : [rest, column] });
  };
  const isAirfoil = (): boolean => props.table !== undefined && props.table.layout !== "table";
  const byChord = (): boolean => props.options.chord !== undefined;
  const extent = (): string => (isAirfoil() ? "Chord" : "Width");
  return (
    <>
      <Choice
        label="Size by"
        value={byChord() ? "chord" : "scale"}
        options={{ chord: extent(), scale: "Unit and scale" }}
        onChange={(by) => props.change({ chord: by === "chord" ? FIRST_CHORD : undefined })}
      />
      <Show
        when={!byChord()}
        fallback={
          <NumberField
            label={extent()}
            positive
            value={props.options.chord}
            onCommit={(chord) => props.change({ chord })}
          />
        }
      >
        <UnitField {...props} />
        <NumberField
          label="Scale"
          measure="number"
          positive
          value={props.options.scale ?? 1}
          onCommit={(scale) => props.change({ scale })}
        />
      </Show>
      <For each={["X column", "Y column"]}>
        {(label, axis) => (
          <Select
            label={label}
            value={columns()?.[axis()].toString()}
            options={names()}
            onChange={(column) => pick(axis(), Number(column))}
          />
        )}
      </For>
      <Select
        label="Curve"
        value={props.options.curve ?? "spline"}
        options={{
          spline: "Spline through the points",
          cardinal: "Catmull–Rom through the points",
          bspline: "B-spline on them as control points",
          polyline: "Polyline",
        }}
        onChange={(curve) => props.change({ curve })}
      />
      <Show when={!isAirfoil()}>
        <Checkbox
          label="Closed"
          checked={props.options.closed === true}
          onChange={(closed) => props.change({ closed })}
        />
      </Show>
      <Show when={isAirfoil()}>
        <Note>The trailing edge stays a corner, and a blunt one is closed by a line.</Note>
      </Show>
    </>
  );
}

function Findings({ result }: { result: ImportResult }): JSX.Element {
  const { drawing, picture, table, skipped } = result;
  return (
    <>
      <Show when={!isEmptyBox(picture.box)}>
        <Readout label="Size">
          <strong>{describeBox(picture.box, drawing.units)}</strong>
        </Readout>
      </Show>
      <Readout label="Found">
        {table
          ? `${LAYOUTS[table.layout]}, ${countOf(table.points, "point")}`
          : `${countOf(drawing.shapes.length, "shape")} on ${countOf(drawing.layers.length, "layer")}`}
      </Readout>
      <Show when={describeCounts(skipped)}>{(counts) => <Readout label="Left out">{counts()}</Readout>}</Show>
    </>
  );
}

interface ImportDialogProps {
  file: OpenedFile;
  format: InputFormat;
  action: "Open" | "Import";
  /** False if the user thought better of it, and the dialog should stay. */
  accept(result: ImportResult): boolean | Promise<boolean>;
  close(): void;
}

export function ImportDialog(props: ImportDialogProps): JSX.Element {
  const { file, format } = props;
  let fields!: HTMLDivElement;
  const [options, setOptions] = createSignal<ImportOptions>({});
  const change = (changed: ImportOptions): void => void setOptions({ ...options(), ...changed });
  const job = createJob<ImportRequest, ImportResult>(
    () => new Worker(new URL("./import.worker.ts", import.meta.url), { type: "module" }),
    () => ({ bytes: file.bytes, format, options: options() }),
  );
  const table = createMemo<TableSummary | undefined>((last) => job.result()?.table ?? last);
  // An airfoil on a chord of 1 has no size of its own, so the first thing to ask for is its chord.
  void job.settled().then((first) => {
    const [left, , right] = first?.picture.box ?? [];
    if (first?.table && first.table.layout !== "table" && first.sizing?.source === "assumed" && right! - left! < 1.5) {
      change({ chord: FIRST_CHORD });
      fields.querySelector<HTMLElement>(".input input")?.focus();
    }
  });

  async function accept(): Promise<void> {
    const result = await job.settled();
    if (result?.drawing.shapes.length === 0) throw new InputError(`${file.name} holds no curves`);
    if (result && (await props.accept(result))) props.close();
  }

  return (
    <Dialog
      title={`${props.action} ${file.name}`}
      width={800}
      action={props.action}
      actionDisabled={job.fault() !== undefined}
      onAction={accept}
      onClose={props.close}
    >
      <div class="exchange">
        <Preview job={job} activity="Reading">
          <Show when={job.result()} keyed>
            {(result) => <Findings result={result} />}
          </Show>
        </Preview>
        <div class="exchange-options" ref={fields}>
          <Show when={format === "dxf" || format === "svg"}>
            <UnitField options={options()} change={change} />
          </Show>
          <Show when={job.result()?.sizing?.usesDpi}>
            <NumberField
              label="Pixels per inch"
              measure="number"
              suffix="dpi"
              positive
              value={options().dpi ?? DEFAULT_DPI}
              onCommit={(dpi) => change({ dpi })}
            />
          </Show>
          <Show when={isTableFormat(format)}>
            <TableOptions options={options()} change={change} table={table()} />
          </Show>
          <Show when={options().chord === undefined && job.result()?.sizing}>
            {(sizing) => (
              <Note>
                {asSentence(describeSizing(sizing()))} If the size is not that of the real part, pick another unit.
              </Note>
            )}
          </Show>
        </div>
      </div>
    </Dialog>
  );
}
