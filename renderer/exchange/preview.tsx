import { boxSize, isEmptyBox, uniteBoxes } from "#core/geometry/box.ts";
import { createEffect, For, type JSX, Show } from "solid-js";
import { shownColor, theme } from "../canvas/theme.ts";
import { Note } from "../controls/section.tsx";
import { asSentence } from "../state/notices.ts";
import "./exchange.css";
import type { Job } from "./job.ts";
import type { Picture } from "./picture.ts";

/** In CSS pixels. */
const [WIDTH, HEIGHT, MARGIN] = [440, 300, 18];

function paint(canvas: HTMLCanvasElement, picture: Picture | undefined): void {
  [canvas.width, canvas.height] = [WIDTH * devicePixelRatio, HEIGHT * devicePixelRatio];
  if (!picture || isEmptyBox(picture.box)) return;
  const [width, height] = boxSize(picture.box);
  const shown = boxSize(picture.frames.reduce(uniteBoxes, [-width / 2, -height / 2, width / 2, height / 2]));
  const scale = Math.min((WIDTH - 2 * MARGIN) / shown[0], (HEIGHT - 2 * MARGIN) / shown[1]);
  const context = canvas.getContext("2d")!;
  context.setTransform(devicePixelRatio, 0, 0, -devicePixelRatio, canvas.width / 2, canvas.height / 2);
  context.lineJoin = "round";

  context.strokeStyle = context.fillStyle = theme().accent;
  for (const frame of picture.frames) {
    const sides = [
      frame[0] * scale,
      frame[1] * scale,
      (frame[2] - frame[0]) * scale,
      (frame[3] - frame[1]) * scale,
    ] as const;
    context.globalAlpha = 0.06;
    context.fillRect(...sides);
    context.globalAlpha = 0.45;
    context.strokeRect(...sides);
  }
  context.globalAlpha = 1;

  for (const [color, coords] of picture.strokes) {
    context.strokeStyle = shownColor(color);
    context.beginPath();
    for (let i = 0; i < coords.length; i += 2) {
      if (Number.isNaN(coords[i])) context.moveTo(coords[i + 2] * scale, coords[i + 3] * scale);
      else context.lineTo(coords[i] * scale, coords[i + 1] * scale);
    }
    context.stroke();
  }
  for (const [x, y] of picture.joints) context.fillRect(x * scale - 1.25, y * scale - 1.25, 2.5, 2.5);
}

interface PreviewProps {
  job: Job<{ readonly picture: Picture; readonly warnings: readonly string[] }>;
  /** Such as "Reading". */
  activity: string;
  /** Besides the job's own. */
  warnings?: readonly string[];
  /** The figures under the picture. */
  children: JSX.Element;
}

/** The left side of both dialogs: the picture, or the progress or fault in its place, then figures and warnings. */
export function Preview(props: PreviewProps): JSX.Element {
  let canvas!: HTMLCanvasElement;
  createEffect(() => paint(canvas, props.job.result()?.picture));
  const busy = (): boolean => props.job.progress() !== undefined;
  const warnings = (): string[] => [...(props.job.result()?.warnings ?? []), ...(props.warnings ?? [])];
  return (
    <div class="exchange-result" aria-busy={busy()}>
      <div class="exchange-picture" style={{ width: `${WIDTH}px`, height: `${HEIGHT}px` }}>
        <canvas ref={canvas} role="img" aria-label="Preview" />
        <Show when={busy()}>
          <div class="exchange-progress">
            {props.activity}…
            <progress aria-label={props.activity} value={props.job.progress() ?? 0} />
          </div>
        </Show>
        <Show when={props.job.fault()}>
          <p class="fault" role="alert">
            {props.job.fault()}
          </p>
        </Show>
      </div>
      {props.children}
      <Show when={warnings().length > 0}>
        <div class="exchange-warnings" role="group" aria-label="Warnings" tabindex={0}>
          <For each={warnings()}>{(warning) => <Note tone="warning">{asSentence(warning)}</Note>}</For>
        </div>
      </Show>
    </div>
  );
}
