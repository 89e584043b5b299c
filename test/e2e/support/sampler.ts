// For specs that go through the whole window without knowing its parts.
import type { App } from "./app.ts";
import { menuPaths } from "./in-main.ts";
import { expect } from "./sketcher.ts";

const wave = (x: number, y: number) => [0, 15, 5, 20].map((rise, i) => [x + 15 * i, y + rise]);

/** A shape of each kind. The first few cross or meet, so that there is something to trim, round and combine. */
export const EVERY_KIND = [
  {
    kind: "polyline",
    points: [
      [0, 0],
      [60, 0],
      [60, 40],
      [0, 40],
    ],
    closed: true,
  },
  { kind: "circle", center: [60, 40], radius: 15 },
  { kind: "line", from: [80, 0], to: [130, 0] },
  { kind: "arc", center: [130, 20], radius: 20, startAngle: -90, sweep: 150 },
  { kind: "ellipse", center: [105, 10], majorAxis: [18, 9], ratio: 0.6 },
  { kind: "spline", points: wave(0, 50) },
  { kind: "bspline", points: wave(45, 70) },
  { kind: "bezier", points: wave(100, 50) },
  {
    kind: "hermite",
    points: [
      [160, 0],
      [200, 20],
    ],
    tangents: [
      [40, 0],
      [0, 40],
    ],
  },
  { kind: "cardinal", points: wave(160, 40) },
  { kind: "lagrange", points: wave(160, 75) },
  {
    kind: "subdivision",
    points: [
      [0, 90],
      [30, 90],
      [30, 120],
      [0, 120],
    ],
    closed: true,
  },
  { kind: "explicit", y: "110 + 8 * sin(x / 6)", range: [45, 95] },
  { kind: "parametric", x: "125 + 14 * cos(t)", y: "105 + 10 * sin(2 * t)", range: [0, 5] },
  { kind: "implicit", f: "(x - 180)^4 + (y - 115)^4 - 12^4", window: [160, 100, 200, 130] },
];

const REPLACES_THE_DRAWING = /^(New|Open…|Open Recent|Examples|Recover.*)$/;

/** The menu path of every command that works on the open drawing. */
export async function commandPaths(app: App) {
  await expect.poll(() => app.menuItem("Edit", "Undo")).toBeDefined();
  return (await app.inMain(menuPaths)).filter(([menu, item]) => menu !== "File" || !REPLACES_THE_DRAWING.test(item));
}

/** Sends what the command's menu item would, without waiting for the menu to show whether it is enabled. */
export async function choose(app: App, labels: string[]) {
  await app.inMain(({ Menu }, path) => {
    let item: any = { submenu: Menu.getApplicationMenu() };
    for (const label of path) item = item?.submenu.items.find((entry) => entry.label.replaceAll("&&", "&") === label);
    item?.click();
  }, labels);
  await app.page.evaluate(() => new Promise(requestAnimationFrame));
}

export const AIRFOIL = "Thin\n1 0\n0.5 0.06\n0.1 0.04\n0 0\n0.1 -0.02\n0.5 -0.02\n1 0\n";
