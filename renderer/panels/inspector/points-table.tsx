import { InputError, within } from "#core/errors.ts";
import { pointsFromText } from "#core/formats/points/table.ts";
import { pointOnContour } from "#core/geometry/contour.ts";
import { nearestOnContour } from "#core/geometry/nearest.ts";
import type { Point } from "#core/geometry/point.ts";
import { kindOf, type Shape } from "#core/shapes/shape.ts";
import { MM_PER_UNIT } from "#core/units.ts";
import { Minus, Plus } from "lucide-solid";
import { createEffect, createMemo, createSignal, For, Index, type JSX, on, Show } from "solid-js";
import { canRemovePoints, removeSelectedPoints, selectedPointsOf } from "../../commands/points.ts";
import { IconButton } from "../../controls/button.tsx";
import { CopyPastePoints } from "../../controls/copy-paste-points.tsx";
import { createFault, FaultMessage } from "../../controls/field.tsx";
import { NumberInput } from "../../controls/number-field.tsx";
import { Section } from "../../controls/section.tsx";
import { contributions, type InspectorSection, type PointColumn } from "../../feature.ts";
import { units } from "../../state/numbers.ts";
import { contoursOf } from "../../state/scene.ts";
import { onlySelected, selectedHandles, setSelectedHandles } from "../../state/selection.ts";
import { updateShape } from "./kind-section.tsx";

type WithPoints = Shape & { readonly points: readonly Point[] };

/** Only the rows in sight exist, so a curve of a million points costs no more than one of ten. */
const ROW_HEIGHT = 26;
const ROWS_SHOWN = 7;

const hasPoints = (shape: Shape | undefined): shape is WithPoints => shape !== undefined && "points" in shape;

function pasteRows(shape: WithPoints, text: string, firstRow: number): void {
  const rows = within("The pasted rows", () => pointsFromText(text, MM_PER_UNIT[units()]));
  // From the first row a paste replaces the table; from a later one it overwrites, and may run on past the end.
  const points =
    firstRow === 0
      ? rows
      : [...shape.points.slice(0, firstRow), ...rows, ...shape.points.slice(firstRow + rows.length)];
  const { setPoints } = kindOf(shape);
  if (!setPoints) throw new InputError("this kind of curve takes no pasted points");
  updateShape("Paste points", setPoints(shape, points), { surgery: true });
}

/** Halfway between the selected point and the next, or before the last. */
function addPoint(shape: WithPoints): void {
  const [contour] = contoursOf(shape);
  const wraps = "closed" in shape && shape.closed === true;
  const index = Math.min(selectedPointsOf(shape).at(-1) ?? Infinity, shape.points.length - (wraps ? 1 : 2));
  const [from, to] = [index, (index + 1) % shape.points.length].map(
    (i) => nearestOnContour(contour, shape.points[i]).t,
  );
  const count = contour.pieces.length;
  const t = ((from + (to > from || !contour.closed ? to : to + count)) / 2) % count;
  updateShape("Add point", kindOf(shape).insertPoint!(shape, { t, point: pointOnContour(contour, t) }), {
    surgery: true,
  });
  setSelectedHandles([{ shape: shape.id, part: "point", index: index + 1 }]);
}

function PointsTable(props: { shape: WithPoints }): JSX.Element {
  const fault = createFault();
  const [scroll, setScroll] = createSignal(0);
  let scroller!: HTMLDivElement;
  const count = createMemo(() => props.shape.points.length);
  const selected = createMemo(() => new Set(selectedPointsOf(props.shape)));
  const rows = createMemo(() => {
    const first = Math.max(0, Math.min(Math.floor(scroll() / ROW_HEIGHT), count() - ROWS_SHOWN) - 2);
    return Array.from({ length: Math.min(ROWS_SHOWN + 5, count() - first) }, (_, i) => first + i);
  });
  const extra = createMemo(() => contributions("pointColumns").flatMap((columns) => columns(props.shape)));
  const movePoint = (index: number, to: Point): void => {
    const handle = { shape: props.shape.id, part: "point", index };
    updateShape("Move point", kindOf(props.shape).moveHandle(props.shape, handle, to), {
      handles: [{ ...handle, to }],
    });
  };
  const setCell = (column: PointColumn, index: number, value: number): void =>
    updateShape(column.label, column.set(index, value));

  createEffect(
    on(selectedHandles, () => {
      const top = ([...selected()].at(-1) ?? NaN) * ROW_HEIGHT;
      const inSight = top >= scroller.scrollTop && top <= scroller.scrollTop + (ROWS_SHOWN - 1) * ROW_HEIGHT;
      if (!inSight && !Number.isNaN(top)) scroller.scrollTop = top - 3 * ROW_HEIGHT;
    }),
  );

  const cellProps = (index: number) => ({
    fault,
    suffix: "",
    onFocus: () => setSelectedHandles([{ shape: props.shape.id, part: "point", index }]),
    onPaste(event: ClipboardEvent): void {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      if (!/[\t\n\r]/.test(text.trim())) return;
      event.preventDefault();
      fault.guard(() => pasteRows(props.shape, text, index));
    },
  });

  const actions = (
    <>
      <CopyPastePoints points={props.shape.points} fault={fault} onPaste={(text) => pasteRows(props.shape, text, 0)} />
      <IconButton
        label="Remove point"
        icon={Minus}
        disabled={!canRemovePoints()}
        onClick={() => fault.guard(removeSelectedPoints)}
      />
      <IconButton
        label="Add point"
        icon={Plus}
        disabled={!kindOf(props.shape).insertPoint || contoursOf(props.shape).length === 0}
        onClick={() => fault.guard(() => addPoint(props.shape))}
      />
    </>
  );

  return (
    <Section title={`Points (${count().toLocaleString("en-US")})`} actions={actions}>
      <div
        class="points-table"
        classList={{ long: count() > ROWS_SHOWN, wide: extra().length > 1 }}
        style={{ "--columns": 2 + extra().length }}
      >
        <div class="points-head" aria-hidden="true">
          <span />
          <span>X, {units()}</span>
          <span>Y, {units()}</span>
          <Index each={extra()}>
            {(column) => (
              <span>
                {column().label}
                {column().measure === "angle" ? ", °" : ""}
              </span>
            )}
          </Index>
        </div>
        <div
          class="points-rows"
          ref={scroller}
          style={{ "max-height": `${ROWS_SHOWN * ROW_HEIGHT}px` }}
          onScroll={() => setScroll(scroller.scrollTop)}
        >
          <div style={{ height: `${count() * ROW_HEIGHT}px` }}>
            <For each={rows()}>
              {(index) => (
                <div
                  class="points-row"
                  classList={{ selected: selected().has(index) }}
                  style={{ top: `${index * ROW_HEIGHT}px` }}
                >
                  <span>{index + 1}</span>
                  <Index each={["X", "Y"]}>
                    {(axis, i) => (
                      <NumberInput
                        {...cellProps(index)}
                        label={`Point ${index + 1} ${axis()}`}
                        value={props.shape.points[index]?.[i]}
                        onCommit={(value) =>
                          movePoint(index, props.shape.points[index].with(i, value) as unknown as Point)
                        }
                      />
                    )}
                  </Index>
                  <Index each={extra()}>
                    {(column) => (
                      <NumberInput
                        {...cellProps(index)}
                        label={`Point ${index + 1} ${column().label}`}
                        measure={column().measure}
                        value={index < count() ? column().value(index) : undefined}
                        onCommit={(value) => setCell(column(), index, value)}
                      />
                    )}
                  </Index>
                </div>
              )}
            </For>
          </div>
        </div>
      </div>
      <FaultMessage text={fault.message()} />
    </Section>
  );
}

export const pointsSection: InspectorSection = {
  order: 30,
  applies: (shapes) => shapes.length === 1 && hasPoints(shapes[0]),
  View: () => (
    <Show when={hasPoints(onlySelected()) && (onlySelected() as WithPoints)}>
      {(shape) => <PointsTable shape={shape()} />}
    </Show>
  ),
};
