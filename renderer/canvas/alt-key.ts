/**
 * On Windows and Linux, Alt pressed and released with no other key moves the focus to the menu bar, even if a drag came
 * between. This keeps that release in the page. Alt on its own still reaches the menus.
 */
export function keepAltOfDrags(signal: AbortSignal): void {
  let usedInDrag = false;
  const options = { signal, capture: true };
  const notice = (event: PointerEvent): void => void (usedInDrag ||= event.altKey && event.buttons !== 0);
  const release = (event: KeyboardEvent): void => {
    if (event.key !== "Alt") return;
    if (usedInDrag) event.preventDefault();
    usedInDrag = false;
  };
  window.addEventListener("pointerdown", notice, options);
  window.addEventListener("pointermove", notice, options);
  window.addEventListener("keyup", release, options);
}
