import { isDimension } from "#core/constraints/schema.ts";
import { LEAST_TOLERANCE } from "#core/formats/options.ts";
import { describeBox, describeCounts } from "#core/formats/summary.ts";
import { MM_PER_UNIT, type Unit } from "#core/units.ts";
import { countOf } from "#core/wording.ts";
import { createMemo, createSignal, type JSX, Show } from "solid-js";
import { UNIT_NAMES } from "../commands/viewing.ts";
import { CommandButton } from "../controls/button.tsx";
import { Checkbox, Choice, Select } from "../controls/choice.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { NumberField } from "../controls/number-field.tsx";
import { Note, Readout } from "../controls/section.tsx";
import { committed } from "../state/document.ts";
import { formatLength, units } from "../state/numbers.ts";
import { createPreference } from "../state/preferences.ts";
import { hasSelection, selection } from "../state/selection.ts";
import type { Deviation } from "./deviation.worker.ts";
import { type ExportPlan, kerfOf, requestFor, saveExport, startExportWorker } from "./export.ts";
import type { ExportResult } from "./export.worker.ts";
import { createJob, type Job } from "./job.ts";
import type { ExportRequest } from "./prepare.ts";
import { type ExportSettings, FIRST_SETTINGS, type PresetName, presetOf, PRESETS } from "./presets.ts";
import { Preview } from "./preview.tsx";

const [remembered, remember] = createPreference<Partial<ExportSettings>>("export", {});

const EXACT = "None: the curves are exact";
const SPLINE_MODES = { cubic: "Cubic splines", exact: "Exact NURBS" };
const POLYLINE_MODES = { arcs: "Tangent arcs", lines: "Straight lines" };

interface OptionsProps {
  plan: ExportPlan;
  change(change: Partial<ExportPlan>): void;
}

function Options(props: OptionsProps): JSX.Element {
  const is = (...formats: ExportPlan["format"][]): boolean => formats.includes(props.plan.format);
  const preset = (): PresetName | undefined => presetOf(props.plan);
  const presets = Object.entries(PRESETS).map(([name, { label }]) => [name as PresetName, label] as const);
  return (
    <div class="exchange-options">
      <Select<PresetName | "custom">
        label="For"
        value={preset() ?? "custom"}
        options={preset() ? presets : [...presets, ["custom", "Your own settings"]]}
        onChange={(name) =>
          name !== "custom" && props.change({ tolerance: FIRST_SETTINGS.tolerance, ...PRESETS[name].settings })
        }
      />
      <Choice
        label="Format"
        value={props.plan.format}
        options={{ dxf: "DXF", svg: "SVG", pdf: "PDF", csv: "CSV", dat: "DAT" }}
        onChange={(format) => props.change({ format })}
      />
      <Choice
        label="Shapes"
        value={props.plan.ids ? "selection" : "all"}
        options={{ all: "All", selection: "Selection" }}
        disabled={!hasSelection()}
        onChange={(which) => props.change({ ids: which === "all" ? undefined : [...selection()] })}
      />
      <Show when={!is("pdf")}>
        <Select
          label="Units"
          value={props.plan.units ?? units()}
          options={UNIT_NAMES}
          onChange={(unit) => props.change({ units: unit })}
        />
      </Show>
      <Show when={is("dxf")}>
        <Choice
          label="Version"
          value={props.plan.dxf}
          options={{ r2007: "R2007", r12: "R12" }}
          onChange={(dxf) =>
            props.change({ dxf, ...(dxf === "r12" && props.plan.curves in SPLINE_MODES && { curves: "arcs" }) })
          }
        />
        <Select<ExportPlan["curves"]>
          label="Curves as"
          value={props.plan.curves}
          options={props.plan.dxf === "r12" ? POLYLINE_MODES : { ...SPLINE_MODES, ...POLYLINE_MODES }}
          onChange={(curves) => props.change({ curves })}
        />
      </Show>
      <Show when={is("dxf", "svg")}>
        <NumberField
          label="Tolerance"
          least={1000 * LEAST_TOLERANCE}
          value={props.plan.tolerance}
          onCommit={(tolerance) => props.change({ tolerance })}
        />
      </Show>
      <Show when={is("pdf")}>
        <Choice
          label="Paper"
          value={props.plan.paper}
          options={{ a4: "A4", letter: "Letter" }}
          onChange={(paper) => props.change({ paper })}
        />
      </Show>
      <Show when={is("csv", "dat")}>
        <NumberField
          label="Spacing"
          placeholder="200 steps"
          positive
          value={props.plan.spacing}
          onCommit={(spacing) => props.change({ spacing })}
        />
      </Show>
      <Show when={!is("pdf")}>
        <NumberField label="Kerf" least={0} value={props.plan.kerf ?? 0} onCommit={(kerf) => props.change({ kerf })} />
      </Show>
      <Show when={is("pdf", "svg") && kerfOf(props.plan) === 0 && committed().constraints.some(isDimension)}>
        <Checkbox
          label="Include dimensions"
          checked={props.plan.dimensions}
          onChange={(dimensions) => props.change({ dimensions })}
        />
      </Show>
      <Show when={preset()}>{(name) => <Note>{PRESETS[name()].advice}</Note>}</Show>
      <Show when={kerfOf(props.plan) > 0}>
        <Note>
          Outlines move out, and holes in, by {formatLength(kerfOf(props.plan) / 2)}. Leave the kerf at 0 if the machine
          allows for it.
        </Note>
      </Show>
      <Note>Hidden layers and construction shapes are left out.</Note>
    </div>
  );
}

function describeDeviation(job: Job<Deviation>, unit: Unit): string {
  const [progress, deviation] = [job.progress(), job.result()];
  if (progress !== undefined) return `Measuring… ${Math.round(100 * progress)} %`;
  if (!deviation) return job.fault() ?? "";
  const { measured, kerfError } = deviation;
  const length = (mm: number): string =>
    `${(mm / MM_PER_UNIT[unit]).toLocaleString("en-US", { maximumSignificantDigits: 3 })} ${unit}`;
  if (kerfError > 0) return `At most ${length(measured + kerfError)}, with the kerf`;
  return measured < 1e-9 ? EXACT : `${length(measured)}, measured`;
}

/** The sketch is exported alone, so that no cutter is sent what the preview does not show. */
function modelWarnings({ ids }: ExportPlan): string[] {
  const count = ids ? 0 : committed().models.filter(({ hidden }) => !hidden).length;
  if (count === 0) return [];
  return [`it leaves out the ${count === 1 ? "3D object: Export 3D writes it" : "3D objects: Export 3D writes them"}`];
}

function describeContents({ counts, pieces }: ExportResult, format: ExportPlan["format"]): string {
  if (format === "dxf" || format === "svg") return `${describeCounts(counts)}; ${countOf(pieces, "segment")} in all`;
  return Object.entries(counts)
    .map(([noun, count]) => countOf(count, noun))
    .join(", ");
}

export function ExportDialog(props: { close(): void }): JSX.Element {
  const [plan, setPlan] = createSignal<ExportPlan>({ ...FIRST_SETTINGS, ...remembered() });
  const request = createMemo(() => requestFor(plan()));
  const job = createJob<ExportRequest, ExportResult>(startExportWorker, request);
  const isEmpty = (): boolean => job.progress() === undefined && Object.keys(job.result()?.counts ?? {}).length === 0;
  // Measuring takes longer than writing, so it runs on its own and the user need not wait for it.
  const toMeasure = createMemo(() =>
    job.progress() === undefined && job.result()?.exact === false ? request() : undefined,
  );
  const measuring = createJob<ExportRequest, Deviation>(
    () => new Worker(new URL("./deviation.worker.ts", import.meta.url), { type: "module" }),
    toMeasure,
  );

  async function accept(): Promise<void> {
    const chosen = plan();
    const result = await job.settled();
    if (!result || !(await saveExport(chosen, result))) return;
    const { ids, units: unit, spacing, kerf, ...settings } = chosen;
    remember(settings);
    props.close();
  }

  return (
    <Dialog
      title="Export"
      width={800}
      action="Export"
      actionDisabled={isEmpty()}
      onAction={accept}
      onClose={props.close}
      footer={
        <Show when={committed().models.length > 0}>
          <CommandButton id="models.export" />
        </Show>
      }
    >
      <div class="exchange">
        <Preview job={job} activity="Writing" warnings={modelWarnings(plan())}>
          <Show when={!isEmpty() && job.result()}>
            {(result) => (
              <>
                <Readout label="Size">
                  <strong>{describeBox(result().bounds, plan().units ?? units())}</strong>
                </Readout>
                <Readout label="Contents">{describeContents(result(), plan().format)}</Readout>
                <Readout label="Greatest deviation">
                  {result().exact ? EXACT : describeDeviation(measuring, units())}
                </Readout>
              </>
            )}
          </Show>
        </Preview>
        <Options plan={plan()} change={(change) => setPlan({ ...plan(), ...change })} />
      </div>
    </Dialog>
  );
}
