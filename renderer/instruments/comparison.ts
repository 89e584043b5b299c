import type { Drawing } from "#core/drawing/drawing.ts";
import { contoursOrNone } from "#core/drawing/spatial-index.ts";
import { InputError, within } from "#core/errors.ts";
import { pointsFromText } from "#core/formats/points/table.ts";
import { decodeText } from "#core/formats/text.ts";
import { addScaled, type Point, scale, subtract } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";
import { compareWith, type Comparison, type Reference } from "#core/operations/instruments/compare.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { MM_PER_UNIT } from "#core/units.ts";
import { createComputed, createMemo, createSignal, on, onCleanup } from "solid-js";
import type { Painter } from "../canvas/painter.ts";
import { host } from "../host/host.ts";
import { committed, documentNumber, drawing } from "../state/document.ts";
import { explain } from "../state/notices.ts";
import { units } from "../state/numbers.ts";
import { showPanel } from "../state/panels.ts";
import { selectedShapes } from "../state/selection.ts";
import { runTask } from "../tasks/run.ts";
import { formatDistance } from "./figures.ts";
import type { Label } from "./labels.ts";
import { INSTRUMENTS_PANEL } from "./settings.ts";

export interface Table {
  readonly name: string;
  readonly points: readonly Point[];
  readonly scale: number;
}

/** The id of a curve, and the id of another or a table. It lasts while the selection changes, so either can be edited. */
export interface Pairing {
  readonly curve: string;
  readonly reference: string | Table;
}

/** Up to this many pieces and points a comparison follows a drag. Beyond, a worker does it after each edit. */
const LIVE_SIZE = 300;
const WHISKER_PIXELS = 36;
const THROUGH_POINTS = new Set(["spline", "cardinal", "hermite", "lagrange", "polyline"]);

const [pairing, setPairing] = createSignal<Pairing>();
const [comparison, setComparison] = createSignal<Comparison>();
const [comparisonFault, setComparisonFault] = createSignal<string>();
export { comparison, comparisonFault, pairing, setPairing };

interface Job {
  readonly curve: readonly Contour[];
  readonly reference: Reference;
  /** What it was made from, to tell whether anything has changed. */
  readonly sources: readonly unknown[];
}

function dataPointsOf(shape: Shape): readonly Point[] | undefined {
  return THROUGH_POINTS.has(shape.kind) && "points" in shape ? shape.points : undefined;
}

function jobIn(of: Drawing, { curve: id, reference }: Pairing): Job | undefined {
  const [shape, other] = [of.shapes.get(id), typeof reference === "string" ? of.shapes.get(reference) : undefined];
  const curve = shape ? contoursOrNone(shape, of) : [];
  if (curve.length === 0) return undefined;
  if (typeof reference !== "string") {
    const points = reference.points.map((point) => scale(point, reference.scale));
    return { curve, reference: { points }, sources: [curve, reference] };
  }
  const contours = other ? contoursOrNone(other, of) : [];
  if (contours.length === 0) return undefined;
  return { curve, reference: { contours, points: dataPointsOf(other!) }, sources: [curve, contours] };
}

function isQuick({ curve, reference: { contours = [], points = [] } }: Job): boolean {
  return [...curve, ...contours].reduce((sum, { pieces }) => sum + pieces.length, points.length) <= LIVE_SIZE;
}

function currentJob(): Job | undefined {
  const job = pairing() && jobIn(committed(), pairing()!);
  return job && isQuick(job) ? jobIn(drawing(), pairing()!) : job;
}

function run(job: Job | undefined): void {
  setComparisonFault(undefined);
  setComparison(undefined);
  if (!job) return;
  if (isQuick(job)) {
    try {
      return void setComparison(compareWith(job.curve, job.reference));
    } catch (error) {
      return void setComparisonFault(explain(error));
    }
  }
  const stop = new AbortController();
  onCleanup(() => stop.abort());
  const worker = new Worker(new URL("./compare.worker.ts", import.meta.url), { type: "module" });
  const input = { curve: job.curve, reference: job.reference };
  runTask<typeof input, Comparison>(worker, input, { label: "Comparing", signal: stop.signal }).then(
    (outcome) => stop.signal.aborted || (outcome ? setComparison(outcome) : setPairing(undefined)),
    (error) => setComparisonFault(explain(error)),
  );
}

export function followComparison(): void {
  createComputed(on(documentNumber, () => setPairing(undefined)));
  const unchanged = (a?: Job, b?: Job): boolean =>
    a === b || (!!a && !!b && a.sources.every((source, i) => source === b.sources[i]));
  createComputed(on(createMemo(currentJob, undefined, { equals: unchanged }), run));
}

function start(curve: string, reference: string | Table): void {
  setPairing({ curve, reference });
  showPanel(INSTRUMENTS_PANEL);
}

export function compareSelected(): void {
  const [curve, reference] = selectedShapes();
  start(curve.id, reference.id);
}

export async function compareWithFile(): Promise<void> {
  const [{ id }] = selectedShapes();
  const filters = [{ name: "Point tables", extensions: ["csv", "tsv", "txt", "dat"] }];
  const file = await host.pickFile({ title: "Compare with points", filters });
  if (file)
    start(id, { name: file.name, points: within(file.name, () => pointsFromText(decodeText(file.bytes))), scale: 1 });
}

export async function compareWithClipboard(): Promise<void> {
  const [{ id }] = selectedShapes();
  const text = await host.readClipboard();
  if (text.trim() === "") throw new InputError("the clipboard holds no points");
  const points = within("The clipboard", () => pointsFromText(text, MM_PER_UNIT[units()]));
  start(id, { name: "Pasted points", points, scale: 1 });
}

/** How many times the whiskers are drawn longer than they are: 1, 2 or 5 times a power of ten. */
export function magnification({ greatest }: Comparison, pixelsPerMillimetre: number): number {
  const wanted = WHISKER_PIXELS / (greatest.distance * pixelsPerMillimetre);
  if (!(wanted > 1 && greatest.distance > 1e-9)) return 1;
  const power = 10 ** Math.floor(Math.log10(wanted));
  return power * [5, 2, 1].find((step) => step * power <= wanted)!;
}

export function paintComparison(painter: Painter): Label[] {
  const now = comparison();
  if (!now) return [];
  const color = painter.theme.snap;
  const times = magnification(now, painter.view.scale);
  const whisker = ({ from, to }: Comparison["greatest"]): Point[] => [to, addScaled(to, subtract(from, to), times)];
  painter.polylines(now.whiskers.map(whisker), { color, opacity: 0.6 });
  if (typeof pairing()?.reference !== "string") {
    painter.markers(
      now.whiskers.map(({ from }) => from),
      "circle",
      { color, fill: color, size: 3 },
    );
  }
  const [root, tip] = whisker(now.greatest);
  painter.line(root, tip, { color, width: 2 });
  painter.marker(tip, "circle", { color, fill: color, size: 5 });
  return [{ at: tip, text: formatDistance(now.greatest.distance), color, toward: [0, tip[1] < root[1] ? -1 : 1] }];
}
