import { Layer } from "konva/lib/Layer";
import { Shape } from "konva/lib/Shape";
import { Stage } from "konva/lib/Stage";
import { createReaction, createSignal, onCleanup } from "solid-js";
import { contributions } from "../feature.ts";
import { paintSnap } from "../snaps/paint-snap.ts";
import { attempt } from "../state/notices.ts";
import { activeTool, pointer } from "../state/tool.ts";
import { resizeView, view } from "../state/view.ts";
import { createDrawingPainter } from "./drawing-layer.ts";
import { paintGrid, paintRulers } from "./grid.ts";
import { Painter } from "./painter.ts";
import { paintSelection } from "./selection-layer.ts";
import { theme } from "./theme.ts";

type Paint = (painter: Painter) => void;

/** A Konva layer with one node, repainted on the next frame after any signal that its painting read has changed. */
function addLayer(stage: Stage, paintsOf: (layer: Layer) => Paint[], clearBeforeDraw = true): Layer {
  const layer = new Layer({ listening: false, clearBeforeDraw });
  const paints = paintsOf(layer);
  const track = createReaction(() => layer.batchDraw());
  const sceneFunc = ({ _context: context }: { _context: CanvasRenderingContext2D }): void =>
    track(() => {
      const painter = new Painter(context, view(), theme());
      for (const paint of paints) {
        context.save();
        attempt(() => paint(painter));
        context.restore();
      }
    });
  layer.add(new Shape({ sceneFunc, perfectDrawEnabled: false }));
  stage.add(layer);
  return layer;
}

const paintTool: Paint = (painter) => activeTool()?.paint?.(painter);
const paintPointer: Paint = (painter) => {
  const now = pointer();
  if (now?.snap && activeTool()?.snap?.()) paintSnap(painter, now.snap);
  paintRulers(painter, now && painter.toScreen(now.at));
};

/** Four layers, whatever the drawing holds: grid, drawing, selection, tool. */
export function mountStage(container: HTMLDivElement): void {
  resizeView(container.clientWidth, container.clientHeight);
  const stage = new Stage({ container, width: view().width, height: view().height, listening: false });
  const [surface, setSurface] = createSignal(0);
  const layers = [
    addLayer(stage, () => [paintGrid, ...contributions("underlay")]),
    addLayer(stage, (layer) => [createDrawingPainter(layer.getNativeCanvasElement(), surface)], false),
    addLayer(stage, () => [paintSelection, ...contributions("overlay")]),
    addLayer(stage, () => [paintTool, paintPointer]),
  ];
  // Device pixels are observed, so a move to a screen of another density counts as a resize.
  const observer = new ResizeObserver(() => {
    resizeView(container.clientWidth, container.clientHeight);
    stage.size({ width: view().width, height: view().height });
    for (const layer of layers) layer.getCanvas().setPixelRatio(devicePixelRatio);
    setSurface((count) => count + 1);
    stage.draw();
  });
  observer.observe(
    container,
    "devicePixelContentBoxSize" in ResizeObserverEntry.prototype ? { box: "device-pixel-content-box" } : {},
  );
  onCleanup(() => {
    observer.disconnect();
    stage.destroy();
  });
}
