import { addScaled, direction, type Point } from "#core/geometry/point.ts";
import type { Bending, Section as Properties } from "#core/operations/section.ts";
import type { Shape } from "#core/shapes/shape.ts";
import { MM_PER_UNIT, toDegrees } from "#core/units.ts";
import { Copy } from "lucide-solid";
import { createMemo, createSignal, For, Index, type JSX, onCleanup, Show } from "solid-js";
import type { Painter } from "../canvas/painter.ts";
import { IconButton } from "../controls/button.tsx";
import { Note, Readout, Section } from "../controls/section.tsx";
import { host } from "../host/host.ts";
import { committed } from "../state/document.ts";
import { asSentence, explain, notify } from "../state/notices.ts";
import { formatNumber, units } from "../state/numbers.ts";
import { hasSelection, selectedShapes } from "../state/selection.ts";
import { activeToolId } from "../state/tool.ts";
import { OPERATION_LABELS } from "./combine-tool.tsx";
import { followJob } from "./run-job.ts";

interface Row {
  readonly label: string;
  readonly values: readonly string[];
  readonly unit: string;
}

/** Seven significant digits; what is only rounding beside `scale` is 0. */
function figure(value: number, scale = value): string {
  if (Math.abs(value) <= 1e-10 * Math.abs(scale)) return "0";
  const digits = Math.floor(Math.log10(Math.abs(value))) + 1;
  return digits > 10 || digits < -3 ? value.toExponential(6) : formatNumber(value, Math.max(0, 7 - digits));
}

function groupsOf(section: Properties): [title: string, rows: Row[]][] {
  const { area, centroid, perimeter, polarMoment, ixy, aboutX, aboutY, major, minor } = section;
  const row = (label: string, power: number, values: readonly number[], scale?: number): Row => {
    const per = MM_PER_UNIT[units()] ** power;
    return {
      label,
      values: values.map((value) => figure(value / per, (scale ?? value) / per)),
      unit: units() + ["", "", "²", "³", "⁴"][power],
    };
  };
  const least = ({ moduli }: Bending): number[] => [Math.min(...moduli)];
  return [
    ["Section", [row("Area", 2, [area]), row("Perimeter", 1, [perimeter]), row("Centroid", 1, centroid, perimeter)]],
    [
      "Second moments, about the centroid",
      [
        row("Ixx", 4, [aboutX.moment]),
        row("Iyy", 4, [aboutY.moment]),
        row("Ixy", 4, [ixy], polarMoment),
        row("Polar", 4, [polarMoment]),
        row("Gyration x, y", 1, [aboutX.gyrationRadius, aboutY.gyrationRadius]),
      ],
    ],
    [
      "Principal axes",
      [
        { label: "Angle of axis 1", values: [formatNumber(toDegrees(major.angle))], unit: "°" },
        row("I1", 4, [major.moment]),
        row("I2", 4, [minor.moment]),
      ],
    ],
    [
      "Section moduli",
      [
        row("Sx top", 3, [aboutX.moduli[0]]),
        row("Sx bottom", 3, [aboutX.moduli[1]]),
        row("Sy left", 3, [aboutY.moduli[0]]),
        row("Sy right", 3, [aboutY.moduli[1]]),
        row("S1 least", 3, least(major)),
        row("S2 least", 3, least(minor)),
      ],
    ],
  ];
}

async function copyTable(section: Properties): Promise<void> {
  const rows = groupsOf(section).flatMap(([, each]) => each);
  await host.writeClipboard(rows.map(({ label, values, unit }) => [label, unit, ...values].join("\t")).join("\n"));
  notify("Copied the section properties.");
}

/** Construction shapes are no part of a section, unless nothing else is selected. */
function measuredShapes(): readonly Shape[] {
  const real = selectedShapes().filter(({ construction }) => !construction);
  return real.length > 0 ? real : selectedShapes();
}

/** The open panel's section, for the canvas. */
const [shown, setShown] = createSignal<() => Properties | null | undefined>();

export function SectionPanel(): JSX.Element {
  const result = followJob("Section properties", () =>
    hasSelection()
      ? { name: "section", settings: null, shapes: measuredShapes(), parameters: committed().parameters }
      : undefined,
  );
  const section = (): Properties | null | undefined => result()?.value?.section;
  const groups = createMemo(() => (section() ? groupsOf(section()!) : []));
  setShown(() => section);
  onCleanup(() => setShown(undefined));
  const advice = (): string => {
    if (!hasSelection()) return "Select a closed profile, with its holes. It may be several curves whose ends meet.";
    if (!result()) return "Measuring…";
    return result()!.error
      ? explain(result()!.error)
      : "The selected curves close no loop. Check before cutting finds the gaps.";
  };
  return (
    <Show
      when={section()}
      fallback={
        <Section title="Section">
          <Note>{advice()}</Note>
        </Section>
      }
    >
      <Index each={groups()}>
        {(group, index) => (
          <Section
            title={group()[0]}
            actions={
              index === 0 && <IconButton label="Copy as a table" icon={Copy} onClick={() => copyTable(section()!)} />
            }
          >
            <For each={group()[1]}>
              {({ label, values, unit }) => (
                <Readout label={label}>{`${values.join(", ")}${unit === "°" ? "" : " "}${unit}`}</Readout>
              )}
            </For>
            <For each={index === 0 && result()?.value?.warnings}>
              {(warning) => <Note tone="warning">{asSentence(warning)}</Note>}
            </For>
          </Section>
        )}
      </Index>
    </Show>
  );
}

/** The material, its centroid and its principal axes. */
export function paintSection(painter: Painter): void {
  const section = shown()?.();
  if (!section) return;
  const { centroid, loops, major, minor } = section;
  const color = painter.theme.warning;
  // The Booleans shade an area of their own.
  if (!Object.hasOwn(OPERATION_LABELS, activeToolId() ?? "")) painter.fill(loops);
  for (const [i, { angle }] of [major, minor].entries()) {
    // The other axis's moduli give how far the section reaches along this one.
    const other = i === 0 ? minor : major;
    const ends = other.moduli.map((modulus, side): Point => {
      const reach = other.moment / modulus + 24 / painter.view.scale;
      return addScaled(centroid, direction(angle), (side === i ? -1 : 1) * reach);
    });
    painter.line(ends[0], ends[1], { color, dash: [14, 3, 3, 3] });
    painter.label(ends[1 - i], String(i + 1), { color });
  }
  painter.marker(centroid, "circle", { color, size: 11 });
  painter.marker(centroid, "plus", { color, size: 9 });
}
