import { exportedShapes } from "#core/drawing/drawing.ts";
import { contoursOrNone } from "#core/drawing/spatial-index.ts";
import { readBatten } from "#core/formats/batten/read.ts";
import { boundsOf } from "#core/geometry/bounds.ts";
import { boxCenter, boxSize } from "#core/geometry/box.ts";
import type { Contour } from "#core/geometry/types.ts";
import { createEffect, createSignal, type JSX, onCleanup } from "solid-js";
import { Painter } from "../canvas/painter.ts";
import { theme } from "../canvas/theme.ts";
import { modelThumbnail } from "../models/thumbnail.ts";
import { attempt } from "../state/notices.ts";
import type { Example } from "./examples.ts";

const [WIDTH, HEIGHT, MARGIN] = [116, 72, 10];

async function outlineOf(example: Example): Promise<readonly Contour[]> {
  const drawing = readBatten(await example.text());
  if (drawing.models.length > 0) return modelThumbnail(drawing);
  return exportedShapes(drawing).flatMap((shape) => contoursOrNone(shape, drawing));
}

/** Drawn from the example's own file, once the window has nothing better to do. */
export function Thumbnail(props: { example: Example }): JSX.Element {
  let canvas!: HTMLCanvasElement;
  const [contours, setContours] = createSignal<readonly Contour[]>([]);
  const timer = setTimeout(() => attempt(async () => setContours(await outlineOf(props.example))), 150);
  onCleanup(() => clearTimeout(timer));
  createEffect(() => {
    if (contours().length === 0) return;
    [canvas.width, canvas.height] = [WIDTH * devicePixelRatio, HEIGHT * devicePixelRatio];
    const context = canvas.getContext("2d")!;
    context.scale(devicePixelRatio, devicePixelRatio);
    const box = boundsOf(contours());
    const [width, height] = boxSize(box);
    const scale = Math.min((WIDTH - 2 * MARGIN) / width, (HEIGHT - 2 * MARGIN) / height);
    const painter = new Painter(context, { center: boxCenter(box), scale, width: WIDTH, height: HEIGHT }, theme());
    painter.contours(contours(), { width: 1, color: theme().ink });
  });
  return <canvas ref={canvas} style={{ width: `${WIDTH}px`, height: `${HEIGHT}px` }} aria-hidden="true" />;
}
