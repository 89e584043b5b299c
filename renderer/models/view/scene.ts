import { orNothing } from "#core/errors.ts";
import type { Point } from "#core/geometry/point.ts";
import { mix, separation } from "#core/geometry/vector.ts";
import { controlNet } from "#core/surfaces/edits.ts";
import type { Model } from "#core/surfaces/schema.ts";
import { planeOffsets } from "#core/surfaces/slice.ts";
import { addScaled3, type Box3, type Point3, verticesOf } from "#core/surfaces/vector.ts";
import { createEffect, createMemo, mapArray, onCleanup } from "solid-js";
import { OrthographicCamera, Raycaster, Scene, Vector2, WebGLRenderer } from "three";
import { theme } from "../../canvas/theme.ts";
import { drawing } from "../../state/document.ts";
import { camera, cameraAxes } from "../camera.ts";
import { compiledCurve } from "../compiled.ts";
import { activeProfiles, drawnLevel, previewSlicer } from "../derived.ts";
import { activeModel, activeSurface, dragging, netShown, planes, shading } from "../state.ts";
import { Materials } from "./materials.ts";
import { type Drawable, groundObjects, type Look, netObjects, strokeObjects, surfaceObjects } from "./objects.ts";

/** The rows and columns of a net, or a Bézier's polygon. A spline's points lie on it, and need none. */
function netLines(model: Model): (readonly Point3[])[] {
  if (model.kind !== "surface") return model.kind === "bezier" ? [model.points] : [];
  const { net, closed } = model;
  const columns = net[0].map((_, j) => net.map((row) => row[j]));
  return [columns, net].flatMap((lines, direction) =>
    lines.map((line) => (closed[direction] ? [...line, line[0]] : line)),
  );
}

export interface Ground {
  /** Round all that is shown. */
  readonly box: Box3;
  readonly step: number;
}

/** Keeps the canvas showing the models, painting only when something changes. Gives the way to find a surface's id. */
export function mountScene(context: WebGL2RenderingContext, ground: () => Ground): (at: Point) => string | undefined {
  const canvas = context.canvas as HTMLCanvasElement;
  const renderer = new WebGLRenderer({ canvas, context });
  const [scene, eye, materials] = [new Scene(), new OrthographicCamera(), new Materials()];

  let frame = 0;
  const repaint = (): void => {
    frame ||= requestAnimationFrame(() => {
      frame = 0;
      const { width, height } = camera();
      const [across, down] = [width, height].map((side) => Math.floor(side * devicePixelRatio));
      if (canvas.width !== across || canvas.height !== down)
        renderer.setDrawingBufferSize(width, height, devicePixelRatio);
      renderer.setClearColor(theme().canvas);
      renderer.render(scene, eye);
    });
  };
  canvas.addEventListener("webglcontextrestored", repaint);

  const show = (build: (look: Look) => Drawable[]): void =>
    createEffect(() => {
      const objects = build({ materials, theme: theme() });
      for (const object of objects) scene.add(object);
      onCleanup(() => {
        for (const object of objects) object.removeFromParent().geometry.dispose();
      });
      repaint();
    });

  createEffect(() => {
    const [{ target, scale, width, height }, { up, toViewer }, { box, step }] = [camera(), cameraAxes(), ground()];
    const [halfWidth, halfHeight] = [width / scale / 2, height / scale / 2];
    const middle = mix(box.min, box.max, 0.5);
    const depth = separation(target, middle) + 2 * separation(box.min, box.max) + Math.abs(middle[2]) + 5 * step;
    Object.assign(eye, {
      left: -halfWidth,
      right: halfWidth,
      top: halfHeight,
      bottom: -halfHeight,
      near: 0,
      far: 2 * depth,
    });
    eye.position.set(...addScaled3(target, toViewer, depth));
    eye.up.set(...up);
    eye.lookAt(...target);
    eye.updateProjectionMatrix();
    repaint();
  });

  show((look) => groundObjects(look, ground().box, ground().step));

  const parameters = createMemo(() => drawing().parameters);
  const showModel = (model: Model): void => {
    const active = createMemo(() => activeModel() === model);
    onCleanup(repaint);
    if (model.kind === "surface") {
      const levels = createMemo(() => drawnLevel(model));
      return show((look) => surfaceObjects(look, { ...model, levels: levels() }, shading(), active()));
    }
    show((look) => {
      const polyline = orNothing(() => compiledCurve(model, parameters()).polyline) ?? [];
      return strokeObjects(look, [verticesOf(polyline)], active() ? look.theme.ink : look.theme.muted, 2.2);
    });
  };
  createEffect(mapArray(() => drawing().models.filter(({ hidden }) => !hidden), showModel));

  show((look) => {
    const model = activeModel();
    return model && !model.hidden && netShown() ? netObjects(look, controlNet(model).flat(), netLines(model)) : [];
  });

  show((look) => {
    const profiles = activeProfiles();
    const shown = Array.isArray(profiles) && !activeModel()?.hidden && !planes();
    return shown ? strokeObjects(look, profiles, look.theme.success, 2) : [];
  });

  show((look) => {
    const [surface, series] = [activeSurface(), planes()];
    if (!surface || !series || dragging()) return [];
    const offsets = orNothing(() => planeOffsets(series)) ?? [];
    const outlines = offsets.flatMap((offset) => previewSlicer(surface).outlines(series.axis, offset));
    return strokeObjects(look, outlines, look.theme.snap, 2.2);
  });

  onCleanup(() => {
    cancelAnimationFrame(frame);
    // Objects that leave after this ask for no more frames.
    frame = -1;
    materials.dispose();
    renderer.dispose();
    if (!context.isContextLost()) renderer.forceContextLoss();
  });

  return ([x, y]) => {
    const ray = new Raycaster();
    ray.setFromCamera(new Vector2((2 * x) / camera().width - 1, 1 - (2 * y) / camera().height), eye);
    return ray.intersectObjects(scene.children.filter(({ name }) => name !== "")).at(0)?.object.name;
  };
}
