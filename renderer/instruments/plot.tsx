import { clamp, type Point } from "#core/geometry/point.ts";
import { createSignal, Index, type JSX, onCleanup, onMount } from "solid-js";
import { formatSignificant } from "./figures.ts";

export type Range = readonly [least: number, greatest: number];

/** From a plot's values to its pixels. */
export interface Axes {
  x(value: number): number;
  y(value: number): number;
  path(points: readonly Point[]): string;
  readonly top: number;
  readonly bottom: number;
}

interface PlotProps {
  /** The name of the slider that the plot is. */
  label: string;
  x: Range;
  y: Range;
  xTicks?: readonly number[];
  xTitle: string;
  yTitle: string;
  /** Stretches small values by a signed square root. */
  root?: boolean;
  cursor: number;
  cursorText: string;
  onCursor(x: number): void;
  children: (axes: Axes) => JSX.Element;
}

const HEIGHT = 156;
const MARGIN = { left: 58, right: 16, top: 20, bottom: 22 };

/** About `count` round values within the range. */
function ticksIn([least, greatest]: Range, count: number): number[] {
  const rough = (greatest - least) / count;
  if (!(rough > 0)) return [least];
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= 0.8 * rough)!;
  const first = Math.ceil(least / step - 1e-9);
  return Array.from({ length: Math.floor(greatest / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}

/** Axes, and a cursor that follows the pointer and the arrow keys. */
export function Plot(props: PlotProps): JSX.Element {
  let element!: SVGSVGElement;
  const [width, setWidth] = createSignal(800);
  onMount(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.max(200, entry.contentRect.width)));
    observer.observe(element);
    onCleanup(() => observer.disconnect());
  });
  const [top, bottom] = [MARGIN.top, HEIGHT - MARGIN.bottom];
  const right = (): number => width() - MARGIN.right;
  const warp = (value: number): number => (props.root ? Math.sign(value) * Math.sqrt(Math.abs(value)) : value);
  const mappings = (): [(x: number) => number, (y: number) => number] => {
    const [[from, to], [low, high], across] = [props.x, props.y.map(warp), right() - MARGIN.left];
    return [
      (x) => MARGIN.left + across * ((x - from) / (to - from) || 0),
      (y) => bottom - (bottom - top) * clamp((warp(y) - low) / (high - low), 0, 1),
    ];
  };
  const axes: Axes = {
    top,
    bottom,
    x: (value) => mappings()[0](value),
    y: (value) => mappings()[1](value),
    path(points) {
      const [toX, toY] = mappings();
      return points.map(([x, y], i) => `${i ? "L" : "M"}${toX(x).toFixed(1)} ${toY(y).toFixed(1)}`).join("");
    },
  };
  const yTicks = (): number[] => {
    if (!props.root) return ticksIn(props.y, 4);
    const largest = Math.max(...ticksIn(props.y, 6).map(Math.abs));
    return [-1, -0.2, 0, 0.2, 1].map((share) => share * largest).filter((y) => y >= props.y[0] && y <= props.y[1]);
  };

  const moveTo = (share: number): void => props.onCursor(props.x[0] + clamp(share, 0, 1) * (props.x[1] - props.x[0]));
  const follow = (event: PointerEvent): void => {
    if (event.type === "pointerdown" && event.button === 0) element.setPointerCapture(event.pointerId);
    if (!element.hasPointerCapture(event.pointerId)) return;
    moveTo((event.clientX - element.getBoundingClientRect().left - MARGIN.left) / (right() - MARGIN.left));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = event.shiftKey ? 0.1 : event.altKey ? 0.001 : 0.01;
    const move = { ArrowLeft: -step, ArrowDown: -step, ArrowRight: step, ArrowUp: step, Home: -1, End: 1 }[event.key];
    if (move === undefined) return;
    event.preventDefault();
    moveTo((props.cursor - props.x[0]) / (props.x[1] - props.x[0]) + move);
  };

  return (
    <svg
      ref={element}
      class="plot"
      height={HEIGHT}
      role="slider"
      tabindex={0}
      aria-label={props.label}
      aria-valuemin={props.x[0]}
      aria-valuemax={props.x[1]}
      aria-valuenow={props.cursor}
      aria-valuetext={props.cursorText}
      onPointerDown={follow}
      onPointerMove={follow}
      on:keydown={onKeyDown}
    >
      <Index each={yTicks()}>
        {(y) => (
          <g transform={`translate(0 ${Math.round(axes.y(y())) + 0.5})`}>
            <line class={y() === 0 ? "plot-axis" : "plot-grid"} x1={MARGIN.left} x2={right()} />
            <text x={MARGIN.left - 7} y={3.5} text-anchor="end">
              {formatSignificant(y())}
            </text>
          </g>
        )}
      </Index>
      <Index each={props.xTicks ?? ticksIn(props.x, width() / 90)}>
        {(x) => (
          <g transform={`translate(${Math.round(axes.x(x())) + 0.5} 0)`}>
            <line class="plot-grid" y1={top} y2={bottom + 3} />
            <text y={bottom + 15} text-anchor="middle">
              {formatSignificant(x(), 5)}
            </text>
          </g>
        )}
      </Index>
      <text x={12} y={11}>
        {props.yTitle}
      </text>
      <text x={right()} y={11} text-anchor="end">
        {props.xTitle}
      </text>
      <line class="plot-cursor" x1={axes.x(props.cursor)} x2={axes.x(props.cursor)} y1={top - 3} y2={bottom} />
      {props.children(axes)}
    </svg>
  );
}
