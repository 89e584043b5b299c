import type { Point } from "./geometry/point.ts";

/** `3 corners`, `1 corner` */
export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** A place, for a message. */
export function describePlace([x, y]: Point): string {
  return `(${+x.toFixed(3)}, ${+y.toFixed(3)}) mm`;
}
