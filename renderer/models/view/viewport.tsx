import { separation } from "#core/geometry/vector.ts";
import { MM_PER_UNIT } from "#core/units.ts";
import { createMemo, createSignal, type JSX, onCleanup, onMount, Show } from "solid-js";
import { committed } from "../../state/document.ts";
import { formatLength, units } from "../../state/numbers.ts";
import { camera, resizeCamera } from "../camera.ts";
import { boxOfModels } from "../compiled.ts";
import { listenToView } from "./gestures.ts";
import { Marks } from "./marks.tsx";
import { type Ground, mountScene } from "./scene.ts";

function Picture(props: { context: WebGL2RenderingContext }): JSX.Element {
  const canvas = props.context.canvas as HTMLCanvasElement;
  const [models, parameters] = [createMemo(() => committed().models), createMemo(() => committed().parameters)];
  const ground = createMemo((): Ground => {
    const box = boxOfModels({ models: models(), parameters: parameters() });
    const size = (separation(box.min, box.max) || 1) / MM_PER_UNIT[units()];
    return { box, step: MM_PER_UNIT[units()] * 10 ** Math.floor(Math.log10(size / 4)) };
  });
  const [lost, setLost] = createSignal(false);
  canvas.addEventListener("webglcontextlost", () => setLost(true));
  canvas.addEventListener("webglcontextrestored", () => setLost(false));

  const holder = (
    <div
      class="model-picture"
      role="application"
      aria-label="3D view"
      aria-description="Arrows orbit, Shift and arrows pan, plus and minus zoom, Home fits."
      tabindex={0}
      data-camera={JSON.stringify(camera())}
    >
      {canvas}
      <Marks />
      <span class="model-scale">Grid {formatLength(ground().step)}</span>
      <Show when={lost()}>
        <p class="model-message" role="status">
          The graphics driver has stopped. Close the 3D view and open it again.
        </p>
      </Show>
    </div>
  ) as HTMLDivElement;
  const cursor = listenToView(holder, mountScene(props.context, ground));
  const observer = new ResizeObserver(() => resizeCamera(holder.clientWidth, holder.clientHeight));
  onMount(() => observer.observe(holder));
  onCleanup(() => observer.disconnect());
  return (
    <div class="model-stage" style={{ cursor: cursor() }}>
      {holder}
    </div>
  );
}

/** The part of the 3D view that needs three.js. */
export default function Viewport(): JSX.Element {
  const context = document.createElement("canvas").getContext("webgl2", { antialias: true, alpha: false });
  if (context) return <Picture context={context} />;
  return (
    <div class="model-stage">
      <p class="model-message" role="status">
        <strong>The 3D view needs WebGL 2, which is not available here.</strong>
        Models can still be made, edited, sliced and exported from the 3D panel.
      </p>
    </div>
  );
}
