import { expect, type Sketcher, test } from "../e2e/support/sketcher.ts";
import { naca0012 } from "../unit/core/operations/fitting/airfoil.ts";

const line = (...[x0, y0, x1, y1]: number[]) => ({ kind: "line", from: [x0, y0], to: [x1, y1] });

async function photograph(sketcher: Sketcher, name: string) {
  await sketcher.page.mouse.move(640, 4);
  await sketcher.painted();
  await sketcher.page.screenshot({ path: `docs/images/${name}.png` });
}

test("Fit on an airfoil table", async ({ sketcher }) => {
  await sketcher.open([{ kind: "spline", points: naca0012(200).map(([x, y]) => [100 * x, 100 * y]) }]);
  await sketcher.press("Mod+a", "Mod+-", "w");
  await expect(sketcher.field("Result")).toBeVisible();
  await photograph(sketcher, "fit");
});

test("the check before cutting", async ({ sketcher }) => {
  const hole = { kind: "circle", center: [20, 25], radius: 5 };
  const outline = [line(0, 0, 80, 0), line(80, 0, 80, 50), line(80, 50, 0, 50), line(0, 50, 0, 0.2)];
  await sketcher.open([...outline, hole, hole, line(60, 20, 90, 30)]);
  await sketcher.press("Mod+Shift+k");
  await expect(sketcher.field("Result of the check")).toContainText("5 problems");
  await photograph(sketcher, "check");
});
