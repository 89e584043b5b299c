import { InputError } from "#core/errors.ts";
import { isPeriodic, knotsOf, withKnot, withUniformKnots } from "#core/shapes/bspline.ts";
import { ChevronLeft, ChevronRight, RotateCcw } from "lucide-solid";
import { createMemo, createSignal, Index, type JSX, Show } from "solid-js";
import { IconButton } from "../controls/button.tsx";
import { createFault, FaultMessage } from "../controls/field.tsx";
import { NumberField, NumberInput } from "../controls/number-field.tsx";
import { Note, Section } from "../controls/section.tsx";
import type { KindSectionProps } from "../panels/inspector/kind-section.tsx";
import { formatValue } from "../state/numbers.ts";

const KNOTS_ON_A_PAGE = 24;

export function KnotsSection(props: KindSectionProps<"bspline">): JSX.Element {
  const fault = createFault();
  const knots = createMemo(() => knotsOf(props.shape));
  const [page, setPage] = createSignal(0);
  const lastPage = (): number => Math.ceil(knots().length / KNOTS_ON_A_PAGE) - 1;
  const shownPage = (): number => Math.min(page(), lastPage());
  const first = (): number => shownPage() * KNOTS_ON_A_PAGE;

  const setKnot = (index: number, value: number): void => {
    const [before, after] = [knots()[index - 1], knots()[index + 1]];
    if (value < before || value > after) {
      const neighbour = formatValue(value < before ? before : after, "number");
      throw new InputError(`knots never fall, so this one cannot pass its neighbour at ${neighbour}`);
    }
    props.update("Knot", { knots: knots().with(index, value) });
  };

  const actions = (
    <>
      <Show when={lastPage() > 0}>
        <IconButton
          label="Earlier knots"
          icon={ChevronLeft}
          disabled={shownPage() === 0}
          onClick={() => setPage(shownPage() - 1)}
        />
        <IconButton
          label="Later knots"
          icon={ChevronRight}
          disabled={shownPage() === lastPage()}
          onClick={() => setPage(shownPage() + 1)}
        />
      </Show>
      <IconButton
        label="Make the knots uniform"
        icon={RotateCcw}
        size={14}
        disabled={!props.shape.knots}
        onClick={() =>
          props.update("Uniform knots", withUniformKnots({ ...props.shape, closed: isPeriodic(props.shape) }))
        }
      />
    </>
  );

  return (
    <Section title={`Knots (${knots().length.toLocaleString("en-US")})`} actions={actions}>
      <div class="knots">
        <Index each={knots().slice(first(), first() + KNOTS_ON_A_PAGE)}>
          {(knot, i) => (
            <NumberInput
              label={`Knot ${first() + i + 1}`}
              measure="number"
              fault={fault}
              value={knot()}
              onCommit={(value) => setKnot(first() + i, value)}
            />
          )}
        </Index>
      </div>
      <FaultMessage text={fault.message()} />
      <NumberField
        label="Insert knot at"
        measure="number"
        placeholder="Or double-click the curve"
        value={undefined}
        onCommit={(u) => props.update("Insert knot", withKnot(props.shape, u), { surgery: true })}
      />
      <Show when={isPeriodic(props.shape)}>
        <Note>These are one turn of the closed curve.</Note>
      </Show>
    </Section>
  );
}
