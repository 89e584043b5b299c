import { add, distance, type Point, samePoint, subtract } from "#core/geometry/point.ts";
import type { Path } from "#core/shapes/path.ts";
import { LINE_SEGMENT, type Segment } from "#core/shapes/path-segment.ts";
import { createSignal } from "solid-js";
import type { PlacedPoint } from "../state/intent.ts";
import { drawableLayer, drawShapes } from "../state/layers.ts";
import { pointer } from "../state/tool.ts";
import { isNear, legReadout, paintReadout, paintRecipe } from "./point-tool.ts";
import { DRAG_THRESHOLD, type Pointer, type Tool } from "./tool.ts";

interface PenNode extends PlacedPoint {
  readonly arriving?: Point;
  readonly leaving?: Point;
  readonly smooth?: boolean;
}

function segmentBetween(from: PenNode, to: PenNode): Segment {
  if (!from.leaving && !to.arriving) return LINE_SEGMENT;
  return { type: "bezier", controls: [from.leaving ?? from.at, to.arriving ?? to.at] };
}

function pathThrough(nodes: readonly PenNode[], closed: boolean): Path {
  const starts = closed ? nodes : nodes.slice(0, -1);
  return {
    kind: "path",
    points: nodes.map(({ at }) => at),
    segments: starts.map((node, i) => segmentBetween(node, nodes[(i + 1) % nodes.length])),
    smooth: nodes.map(({ smooth }) => smooth === true),
    closed,
  };
}

/** A click makes a corner, a drag a smooth node. Alt during the drag moves the leaving handle alone. */
export function createPenTool(): Tool {
  const [nodes, setNodes] = createSignal<readonly PenNode[]>([]);
  const [press, setPress] = createSignal<{ index: number; screen: Point; closing: boolean; dragging?: boolean }>();

  const canClose = (): boolean =>
    nodes().length > 2 || (nodes().length === 2 && nodes().some(({ leaving }) => leaving));
  const closesAt = ({ at, typed }: Pointer): boolean => canClose() && (typed ? samePoint : isNear)(at, nodes()[0].at);

  const drop = (): boolean => {
    const had = nodes().length > 0;
    setNodes([]);
    setPress(undefined);
    return had;
  };

  const complete = (closed: boolean): void => {
    setPress(undefined);
    if (nodes().length < 2) return;
    const placed = nodes().map(({ at, snap, free, typed }) => ({ at, snap, free, typed }));
    drawShapes("Pen", [pathThrough(nodes(), closed)], { placed });
    drop();
  };

  return {
    prompt: () =>
      nodes().length === 0
        ? "Click for a corner, or drag for a smooth node."
        : "Click for a corner, drag for a smooth node; Alt breaks the handles. Enter finishes; the first node closes.",
    snap: () => ({ from: nodes().at(press()?.index ?? -1)?.at, points: press() ? [] : nodes().map(({ at }) => at) }),
    down(at) {
      drawableLayer();
      const last = nodes().at(-1);
      const closing = closesAt(at);
      if (!closing && !(last && (at.typed ? samePoint : isNear)(last.at, at.at))) setNodes([...nodes(), at]);
      setPress({ index: closing ? 0 : nodes().length - 1, screen: at.screen, closing });
    },
    move({ at, screen, alt }) {
      const now = press();
      if (!now || (!now.dragging && distance(screen, now.screen) <= DRAG_THRESHOLD)) return;
      setPress({ ...now, dragging: true });
      const node = nodes()[now.index];
      const arriving = alt ? node.arriving : add(node.at, subtract(node.at, at));
      setNodes(nodes().with(now.index, { ...node, leaving: at, arriving, smooth: !alt }));
    },
    up: () => (press()?.closing ? complete(true) : setPress(undefined)),
    finish: () => complete(false),
    back() {
      const had = nodes().length > 0;
      setPress(undefined);
      setNodes(nodes().slice(0, -1));
      return had;
    },
    cancel: drop,
    paint(painter) {
      const [now, last] = [pointer(), nodes().at(press()?.index ?? -1)];
      if (!last) return;
      const closing = press()?.closing ?? (now !== undefined && closesAt(now));
      const shown = now && !press() && !closing ? [...nodes(), now] : nodes();
      if (shown.length > 1) paintRecipe(painter, pathThrough(shown, closing));
      const controls = [last.arriving, last.leaving].filter((control) => control !== undefined);
      painter.polylines(controls.map((control) => [last.at, control]));
      painter.markers(controls, "circle", { size: 6 });
      for (const { at, smooth } of nodes()) painter.marker(at, smooth ? "circle" : "square");
      if (closing) painter.marker(nodes()[0].at, "circle", { size: 14, fill: "transparent" });
      else if (now) paintReadout(painter, now.at, legReadout(last.at, now.at));
    },
  };
}
