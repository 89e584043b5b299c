import { type Sketcher, test } from "../e2e/support/sketcher.ts";

// prettier-ignore
const POINTS = [[0, 0], [30, 28], [70, 22], [95, -6], [125, 2], [132, 30], [170, 38]];

async function show(sketcher: Sketcher, shapes: object[], commands: string[]) {
  await sketcher.open(shapes);
  await sketcher.press("Mod+a");
  for (const command of commands) await sketcher.run(command);
  await sketcher.painted();
  await sketcher.press("Shift+1");
}

async function photograph(sketcher: Sketcher, name: string) {
  await sketcher.page.mouse.move(640, 4);
  await sketcher.painted();
  await sketcher.page.screenshot({ path: `docs/images/instruments-${name}.png` });
}

test("the comb, the joints and the plot", async ({ sketcher }) => {
  const shapes = [
    { kind: "spline", points: POINTS },
    { kind: "line", from: [170, 38], to: [200, 10] },
  ];
  const marks = ["Curvature comb", "Mark inflections", "Mark the least radius", "Warn of tight bends", "Grade joints"];
  await show(sketcher, shapes, [...marks, "Curvature plot"]);
  await sketcher.set("Warn under", 16);
  await sketcher.set("Arc length", 55);
  await photograph(sketcher, "comb");
});

test.describe("in the dark", () => {
  test.use({ colorScheme: "dark" });

  test("de Boor's construction and the basis functions", async ({ sketcher }) => {
    // prettier-ignore
    const points = [[0, 0], [10, 55], [70, 70], [110, 5], [160, 0], [190, 60]];
    await show(sketcher, [{ kind: "bspline", points }], ["Construction at the probe", "Basis functions"]);
    await sketcher.field("Circle").and(sketcher.page.getByRole("checkbox")).uncheck();
    await sketcher.set("Arc length", 55);
    await sketcher.press("Mod+-");
    await photograph(sketcher, "basis");
  });
});
