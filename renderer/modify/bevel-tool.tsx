import { splitCoordinates } from "#core/drawing/typed-point.ts";
import { InputError } from "#core/errors.ts";
import { locate, pointOnContour } from "#core/geometry/contour.ts";
import { bevelCorner, type Corner, findCorner } from "#core/operations/bevel-corners.ts";
import { bevelCurves } from "#core/operations/bevel-curves.ts";
import type { Bevel } from "#core/operations/bevel-fit.ts";
import type { Outcome, Spot } from "#core/operations/rework.ts";
import { createMemo, createSignal, type JSX } from "solid-js";
import { Button } from "../controls/button.tsx";
import { Checkbox } from "../controls/choice.tsx";
import { NumberField } from "../controls/number-field.tsx";
import { committed, edit } from "../state/document.ts";
import { parseValue } from "../state/numbers.ts";
import { PICK_REACH, pickAt } from "../state/scene.ts";
import { hasSelection } from "../state/selection.ts";
import { pointer } from "../state/tool.ts";
import { pixels } from "../state/view.ts";
import type { Pointer, Tool } from "../tools/tool.ts";
import { applyPatch } from "./jobs.ts";
import { editableNear } from "./picking.ts";
import { BOLD, paintChange, showRefusals } from "./preview.ts";
import { commitJob, followJob, jobOnSelection, tried } from "./run-job.ts";

const [radius, setRadius] = createSignal(5);
const [firstDistance, setFirstDistance] = createSignal(2);
const [secondDistance, setSecondDistance] = createSignal(2);
const [trims, setTrims] = createSignal(true);

interface BevelKind {
  readonly label: string;
  readonly typing: string;
  bevel(): Bevel;
  /** Takes the sizes from what the user typed on the canvas. */
  typed(text: string): void;
  Sizes(): JSX.Element;
}

function parseSize(text: string): number {
  const size = parseValue(text, "length");
  if (size < 0) throw new InputError("the size cannot be negative");
  return size;
}

export const FILLET: BevelKind = {
  label: "Fillet",
  typing: "Type the radius.",
  bevel: () => ({ type: "fillet", radius: radius() }),
  typed: (text) => setRadius(parseSize(text)),
  Sizes: () => <NumberField label="Radius" least={0} value={radius()} onCommit={setRadius} />,
};

export const CHAMFER: BevelKind = {
  label: "Chamfer",
  typing: "Type one distance, or two.",
  bevel: () => ({ type: "chamfer", first: firstDistance(), second: secondDistance() }),
  typed(text) {
    const [first, second = first, ...rest] = splitCoordinates(text).map(parseSize);
    if (rest.length > 0) throw new InputError("a chamfer takes one distance, or two");
    setFirstDistance(first);
    setSecondDistance(second);
  },
  Sizes: () => (
    <>
      <NumberField label="First distance" least={0} value={firstDistance()} onCommit={setFirstDistance} />
      <NumberField label="Second distance" least={0} value={secondDistance()} onCommit={setSecondDistance} />
    </>
  ),
};

/** What a click would take: a corner, or a place on a curve. */
interface Target {
  readonly corner?: Corner;
  readonly spot?: Spot;
}

export function createBevelTool(kind: BevelKind): Tool {
  const [first, setFirst] = createSignal<Spot>();
  const targetAt = ({ raw }: Pointer): Target => {
    const reach = pixels(1.5 * PICK_REACH);
    const corner = first() ? undefined : findCorner(committed(), editableNear(raw, reach), raw, reach);
    return corner ? { corner } : { spot: pickAt(raw) };
  };
  const outcomeOf = ({ corner, spot }: Target): Outcome | undefined =>
    corner
      ? bevelCorner(committed(), corner, kind.bevel())
      : first() && spot && bevelCurves(committed(), first()!, spot, kind.bevel(), trims());

  const target = createMemo(
    (): Target => (pointer() && tried(() => targetAt(pointer()!)).value) ?? {},
    {},
    {
      equals: (a, b) => a.corner === b.corner && a.spot === b.spot,
    },
  );
  const proposal = createMemo(() => tried(() => outcomeOf(target())));
  showRefusals(proposal);

  const [showsAll, setShowsAll] = createSignal(false);
  const all = followJob(kind.label, () =>
    showsAll() && hasSelection() ? jobOnSelection("bevelAll", kind.bevel()) : undefined,
  );
  const bevelAll = (): Promise<boolean> => commitJob(kind.label, "bevelAll", kind.bevel());
  const drop = (): boolean => {
    const had = first() !== undefined;
    setFirst(undefined);
    return had;
  };
  return {
    Options: () => (
      <>
        <kind.Sizes />
        <Checkbox label="Trim two picked curves" checked={trims()} onChange={setTrims} />
        <span onPointerEnter={() => setShowsAll(true)} onPointerLeave={() => setShowsAll(false)}>
          <Button disabled={!hasSelection()} onClick={bevelAll}>
            All selected corners
          </Button>
        </span>
      </>
    ),
    prompt: () =>
      first()
        ? "Click the second curve, on the side to keep."
        : `Click a corner, or the first of two curves on the side to keep. ${kind.typing}`,
    down(at) {
      const now = targetAt(at);
      const outcome = outcomeOf(now);
      if (outcome) edit(kind.label, () => outcome.drawing, { surgery: true });
      if (outcome || !first()) setFirst(outcome ? undefined : now.spot);
    },
    typed(text) {
      kind.typed(text);
      return true;
    },
    back: drop,
    cancel: drop,
    paint(painter) {
      const patch = all()?.value;
      const outcome = patch ? applyPatch(committed(), patch) : proposal().value;
      if (outcome) return paintChange(painter, outcome.drawing);
      for (const { contour, t } of [first(), target().spot].filter((spot) => spot !== undefined)) {
        painter.contours([{ pieces: [locate(contour, t).piece], closed: false }], BOLD);
      }
      const mark = first() ? pointOnContour(first()!.contour, first()!.t) : target().corner?.at;
      if (mark) painter.marker(mark, "circle");
    },
  };
}
