import type { Rectangle } from "electron";

export const LEAST_SIZE = { width: 960, height: 600 };
const FIRST_SIZE = { width: 1440, height: 900 };
/** How much of the title bar must be on a screen for the window to be dragged by it. */
const GRIP = 100;

/** Where to open the window: where it was, if that is still on a screen, else centred on the first. */
export function placeOnScreen(last: Rectangle | undefined, screens: readonly Rectangle[]): Rectangle {
  const holdsTitleBar = (screen: Rectangle, { x, y, width }: Rectangle): boolean =>
    Math.min(x + width, screen.x + screen.width) - Math.max(x, screen.x) >= GRIP &&
    y >= screen.y - 10 &&
    y <= screen.y + screen.height - GRIP;
  const home = last && screens.find((screen) => holdsTitleBar(screen, last));
  const screen = home ?? screens[0];
  const width = Math.min(Math.max((last ?? FIRST_SIZE).width, LEAST_SIZE.width), screen.width);
  const height = Math.min(Math.max((last ?? FIRST_SIZE).height, LEAST_SIZE.height), screen.height);
  if (home) return { x: last.x, y: last.y, width, height };
  const x = Math.round(screen.x + (screen.width - width) / 2);
  return { x, y: Math.round(screen.y + (screen.height - height) / 2), width, height };
}
