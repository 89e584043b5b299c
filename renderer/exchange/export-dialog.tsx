import { isDimension } from "#core/constraints/schema.ts";
import { LEAST_TOLERANCE } from "#core/formats/options.ts";
import { describeBox, describeCounts } from "#core/formats/summary.ts";
import { MM_PER_UNIT, type Unit } from "#core/units.ts";
import { countOf } from "#core/wording.ts";
import { createMemo, createSignal, type JSX, Show } from "solid-js";
import { UNIT_NAMES } from "../commands/viewing.ts";
import { Checkbox, Choice, Select } from "../controls/choice.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { NumberField } from "../controls/number-field.tsx";
import { Note, Readout } from "../controls/section.tsx";
import { committed } from "../state/document.ts";
import { units } from "../state/numbers.ts";
import { createPreference } from "../state/preferences.ts";
import { hasSelection, selection } from "../state/selection.ts";
import { type ExportPlan, requestFor, saveExport, startExportWorker } from "./export.ts";
import type { ExportRequest, ExportResult } from "./export.worker.ts";
import { createJob, type Job } from "./job.ts";
import { type ExportSettings, FIRST_SETTINGS, type PresetName, presetOf, PRESETS } from "./presets.ts";
import { Preview } from "./preview.tsx";

const [remembered, remember] = createPreference<Partial<ExportSettings>>("export", {});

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
      <Show when={is("pdf", "svg") && committed().constraints.some(isDimension)}>
        <Checkbox
          label="Include dimensions"
          checked={props.plan.dimensions}
          onChange={(dimensions) => props.change({ dimensions })}
        />
      </Show>
      <Show when={preset()}>{(name) => <Note>{PRESETS[name()].advice}</Note>}</Show>
      <Note>Hidden layers and construction shapes are left out.</Note>
    </div>
  );
}

function describeDeviation(job: Job<number>, unit: Unit): string {
  const [progress, distance] = [job.progress(), job.result()];
  if (progress !== undefined) return `Measuring… ${Math.round(100 * progress)} %`;
  if (distance === undefined) return job.fault() ?? "";
  if (distance < 1e-9) return "None: the curves are exact";
  return `${(distance / MM_PER_UNIT[unit]).toLocaleString("en-US", { maximumSignificantDigits: 3 })} ${unit}, measured`;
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
  const measuring = createJob<ExportRequest, number>(
    () => new Worker(new URL("./deviation.worker.ts", import.meta.url), { type: "module" }),
    toMeasure,
  );

  async function accept(): Promise<void> {
    const chosen = plan();
    const result = await job.settled();
    if (!result || !(await saveExport(chosen, result))) return;
    const { ids, units: unit, spacing, ...settings } = chosen;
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
    >
      <div class="exchange">
        <Preview job={job} activity="Writing">
          <Show when={!isEmpty() && job.result()}>
            {(result) => (
              <>
                <Readout label="Size">
                  <strong>{describeBox(result().bounds, plan().units ?? units())}</strong>
                </Readout>
                <Readout label="Contents">{describeContents(result(), plan().format)}</Readout>
                <Readout label="Greatest deviation">
                  {result().exact ? "None: the curves are exact" : describeDeviation(measuring, units())}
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
