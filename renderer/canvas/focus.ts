export const CANVAS_ID = "sketch";

/** Gives the keys back to the tool. */
export function focusCanvas(): void {
  document.getElementById(CANVAS_ID)?.focus({ preventScroll: true });
}
