import { DEFAULT_TOLERANCE, LEAST_TOLERANCE } from "#core/formats/options.ts";
import { isTube } from "#core/surfaces/mesh.ts";
import { type Model, nameOfModel, shapesOfSource } from "#core/surfaces/schema.ts";
import { countOf } from "#core/wording.ts";
import { createMemo, createSignal, For, type JSX, Show } from "solid-js";
import { UNIT_NAMES } from "../commands/viewing.ts";
import { Checkbox, Choice, Select } from "../controls/choice.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { FaultMessage } from "../controls/field.tsx";
import { NumberField } from "../controls/number-field.tsx";
import { Note, Readout } from "../controls/section.tsx";
import { documentStem } from "../files/document-file.ts";
import { host } from "../host/host.ts";
import { committed } from "../state/document.ts";
import { asSentence, notify } from "../state/notices.ts";
import { formatNumber, units } from "../state/numbers.ts";
import { createJobResult } from "./jobs.ts";
import { activeModel } from "./state.ts";

const isSurface = (model: Model): boolean => model.kind === "surface";
const isCurve = (model: Model): boolean => !isSurface(model);
const profileIds = (model: Model): readonly string[] =>
  model.kind === "surface" && model.source ? shapesOfSource(model.source) : [];

const FORMATS = {
  stl: {
    name: "STL",
    holds: isSurface,
    note: "Triangles, for 3D printing. The file states no unit, and slicers assume millimetres.",
  },
  obj: { name: "OBJ", holds: () => true, note: "Quads on shared vertices and curves as lines, with z up." },
  dxf: { name: "DXF", holds: isCurve, note: "Each curve as one 3D spline, for CAD." },
  csv: { name: "CSV", holds: isCurve, note: "Rows of x, y, z along each curve." },
};

type Format = keyof typeof FORMATS;

const [lastFormat, setLastFormat] = createSignal<Format>();

function describeBytes(count: number): string {
  return count < 1e6 ? `${Math.ceil(count / 1e3)} kB` : `${formatNumber(count / 1e6, 1)} MB`;
}

/** The file is made while the options are chosen, so its figures are true and Export saves at once. */
export function ExportDialog(props: { close(): void }): JSX.Element {
  const active = activeModel()!;
  const shown = committed().models.filter(({ hidden }) => !hidden);
  const [all, setAll] = createSignal(false);
  const chosen = createMemo(() => (all() ? shown : [{ ...active, hidden: false }]));
  const formats = createMemo(() =>
    (Object.keys(FORMATS) as Format[]).filter((key) => chosen().some(FORMATS[key].holds)),
  );
  const format = createMemo(() => formats().find((key) => key === lastFormat()) ?? formats()[0]);
  const models = createMemo(() => chosen().filter(FORMATS[format()].holds));
  const tubes = createMemo(() =>
    models()
      .filter((model) => model.kind === "surface")
      .filter(isTube),
  );
  const [unit, setUnit] = createSignal(units());
  const [tolerance, setTolerance] = createSignal(DEFAULT_TOLERANCE);
  const [caps, setCaps] = createSignal<boolean>();

  const file = createJobResult("file", () => ({
    models: models(),
    shapes: committed().shapes.pick(new Set(models().flatMap(profileIds))),
    parameters: committed().parameters,
    format: format(),
    options: { units: unit(), tolerance: tolerance(), caps: caps() },
  }));
  const summary = (): string => {
    const made = file.result();
    if (!made) return file.fault() ? "–" : "Working…";
    return [
      ...Object.entries(made.counts).map(([noun, count]) => countOf(count, noun)),
      describeBytes(made.data.length),
    ].join(", ");
  };
  const save = async (): Promise<void> => {
    const filter = { name: FORMATS[format()].name, extensions: [format()] };
    const request = { title: "Export 3D", suggestedName: `${documentStem()}.${format()}`, filter };
    const saved = await host.saveAs(request, file.result()!.data);
    if (!saved) return;
    notify(`Exported ${saved.name}.`);
    props.close();
  };

  return (
    <Dialog title="Export 3D" action="Export" actionDisabled={!file.result()} onAction={save} onClose={props.close}>
      <div class="model-form">
        <Show when={shown.some(({ id }) => id !== active.id)}>
          <Select
            label="Models"
            options={{ one: nameOfModel(active), all: `All that are shown (${shown.length})` }}
            value={all() ? "all" : "one"}
            onChange={(choice) => setAll(choice === "all")}
          />
        </Show>
        <Choice
          label="Format"
          options={formats().map((key) => [key, FORMATS[key].name] as const)}
          value={format()}
          onChange={setLastFormat}
        />
        <Select label="File units" options={UNIT_NAMES} value={unit()} onChange={setUnit} />
        <Show when={models().some(isCurve)}>
          <NumberField label="Curve tolerance" least={LEAST_TOLERANCE} value={tolerance()} onCommit={setTolerance} />
        </Show>
        <Show when={tubes().length > 0}>
          <div class="checkbox-row">
            <Checkbox
              label="Cap the ends, to make it watertight"
              checked={caps() ?? tubes().every((tube) => tube.caps)}
              onChange={setCaps}
            />
          </div>
        </Show>
        <Readout label="Holds">{summary()}</Readout>
        <Note>{FORMATS[format()].note}</Note>
        <Show when={models().length < chosen().length}>
          <Note tone="warning">{`${FORMATS[format()].name} leaves out the ${format() === "stl" ? "space curves" : "surfaces"}.`}</Note>
        </Show>
        <For each={file.result()?.warnings}>{(warning) => <Note tone="warning">{asSentence(warning)}</Note>}</For>
        <FaultMessage text={file.fault()} />
      </div>
    </Dialog>
  );
}
