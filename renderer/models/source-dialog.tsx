import { InputError } from "#core/errors.ts";
import { boundsOf } from "#core/geometry/bounds.ts";
import { boxSize } from "#core/geometry/box.ts";
import { enforceLimit } from "#core/limits.ts";
import { profilesOf, sectionsOf } from "#core/surfaces/from-sketch.ts";
import { highestLevel, type Revolution, type SurfaceSource } from "#core/surfaces/schema.ts";
import { MM_PER_UNIT } from "#core/units.ts";
import { createSignal, type JSX } from "solid-js";
import { Dialog } from "../controls/dialog.tsx";
import { FaultMessage } from "../controls/field.tsx";
import { Note } from "../controls/section.tsx";
import { committed } from "../state/document.ts";
import { units } from "../state/numbers.ts";
import { openDialog } from "../state/panels.ts";
import { selectedShapes, selection } from "../state/selection.ts";
import { buildNet, createWork } from "./jobs.ts";
import { SourceFields } from "./source-fields.tsx";
import { createModel } from "./state.ts";

const WORDS = {
  loft: {
    title: "Loft",
    note: "Each profile is lifted to its height from where it lies in the sketch. They are listed as picked, by name or size.",
  },
  revolve: { title: "Revolve", note: "The axis becomes the z axis, so the surface stands upright." },
};

const MOST_PROFILES = 100;
const FIRST_QUADS = 100_000;

function SourceDialog(props: { first: SurfaceSource; close(): void }): JSX.Element {
  const [source, setSource] = createSignal(props.first);
  const { title, note } = WORDS[props.first.type];
  const work = createWork();
  const make = async (signal: AbortSignal): Promise<void> => {
    const chosen = source();
    const net = await buildNet(chosen, signal);
    if (!net) return;
    const surface = { kind: "surface", name: title, ...net, levels: 0, source: chosen } as const;
    createModel({ ...surface, levels: Math.min(3, highestLevel(surface, FIRST_QUADS)) });
    props.close();
  };
  const change = (changed: SurfaceSource): void => {
    work.stop();
    setSource(changed);
  };
  return (
    <Dialog
      title={title}
      width={360}
      action={title}
      actionDisabled={work.busy()}
      onAction={() => work.run(make)}
      onClose={props.close}
    >
      <div class="model-form">
        <Note>{note}</Note>
        <SourceFields source={source()} onChange={change} />
        <FaultMessage text={work.fault()} />
      </div>
    </Dialog>
  );
}

function ask(first: SurfaceSource): void {
  openDialog((props) => <SourceDialog first={first} close={props.close} />);
}

export function beginLoft(): void {
  const found = sectionsOf(committed(), selection());
  if (found.length < 2) throw new InputError("select two or more profiles in the sketch, then loft them");
  enforceLimit(found.length, MOST_PROFILES, "profiles in a loft");
  const size = Math.max(...boxSize(boundsOf(found.map(({ contour }) => contour))));
  const unit = MM_PER_UNIT[units()];
  const step = unit * Number((size / unit / Math.sqrt(found.length - 1)).toPrecision(1));
  ask({
    type: "loft",
    profiles: found.map(({ shapes }, i) => ({ shapes, height: i * step })),
    points: 48,
    smooth: true,
  });
}

type RevolutionAxis = Pick<Revolution, "axis" | "offset">;

/** The axis that a selected construction line marks, if it is vertical or horizontal. */
function markedAxis(): (RevolutionAxis & { id: string }) | undefined {
  for (const shape of selection().size > 1 ? selectedShapes() : []) {
    if (shape.kind !== "line" || !shape.construction) continue;
    const level = [0, 1].findIndex((i) => Math.abs(shape.from[i] - shape.to[i]) < 1e-9);
    if (level >= 0) return { id: shape.id, axis: level === 0 ? "y" : "x", offset: shape.from[level] };
  }
  return undefined;
}

export function beginRevolve(): void {
  const marked = markedAxis();
  const found = profilesOf(
    committed(),
    [...selection()].filter((id) => id !== marked?.id),
  );
  if (found.length !== 1) throw new InputError("select one connected profile in the sketch, then revolve it");
  const [left, bottom, right, top] = boundsOf([found[0].contour]);
  const straddles = (least: number, greatest: number): boolean => Math.min(-least, greatest) > 1e-3;
  const clear: RevolutionAxis = !straddles(left, right)
    ? { axis: "y", offset: 0 }
    : !straddles(bottom, top)
      ? { axis: "x", offset: 0 }
      : { axis: "y", offset: left };
  const { axis, offset } = marked ?? clear;
  ask({ type: "revolve", shapes: found[0].shapes, axis, offset, sweep: 360, points: 32 });
}
