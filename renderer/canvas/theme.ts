import { DEFAULT_LAYER_COLOR } from "#core/drawing/drawing.ts";
import { createSignal } from "solid-js";

const NAMES = [
  "canvas",
  "panel",
  "border",
  "ink",
  "muted",
  "accent",
  "snap",
  "success",
  "warning",
  "danger",
  "comb",
  "gridMinor",
  "gridMajor",
  "axisX",
  "axisY",
] as const;

/** The style sheet's colours, each `#rrggbb`, for painting on a canvas. */
export type Theme = Readonly<Record<(typeof NAMES)[number], string>> & { readonly dark: boolean };

export const CANVAS_FONT = '11px "Inter Variable", system-ui, sans-serif';

const darkScheme = matchMedia("(prefers-color-scheme: dark)");
const [revision, setRevision] = createSignal(0);
let current: Theme | undefined;

function refresh(): void {
  current = undefined;
  setRevision((count) => count + 1);
}

darkScheme.addEventListener("change", refresh);
document.fonts.addEventListener("loadingdone", refresh);

function readTheme(): Theme {
  const style = getComputedStyle(document.documentElement);
  const read = (name: string): string => {
    const value = style
      .getPropertyValue(`--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`)
      .trim();
    return value.length === 4 ? value.replace(/\w/g, "$&$&") : value;
  };
  return { ...Object.fromEntries(NAMES.map((name) => [name, read(name)])), dark: darkScheme.matches } as Theme;
}

/** Reactive: it follows the system's light or dark setting. */
export function theme(): Theme {
  revision();
  return (current ??= readTheme());
}

/** A layer's colour as shown: one that would vanish into the canvas is drawn in ink. */
export function shownColor(color: string, { ink, dark }: Theme = theme()): string {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  const vanishes = dark ? Math.max(red, green, blue) < 80 : Math.min(red, green, blue) > 225;
  return color === DEFAULT_LAYER_COLOR || vanishes ? ink : color;
}
