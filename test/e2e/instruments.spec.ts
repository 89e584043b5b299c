import { expect, type Sketcher, test } from "./support/sketcher.ts";

// prettier-ignore
const PARABOLA = { kind: "bezier", points: [[-40, 80], [0, -80], [40, 80]] }; // y = x²/20
/** Lets the fitted view hold the parabola's middle control point. */
const FRAME = { kind: "line", from: [-150, -90], to: [-150, 90], construction: true };

const parabolaLength = (x: number) => 5 * ((x / 10) * Math.hypot(1, x / 10) + Math.asinh(x / 10));
const figure = async (sketcher: Sketcher, label: string) => parseFloat((await sketcher.field(label).textContent())!);

/** How many pixels of the canvas have one of the theme's colours. */
async function pixelsOf(sketcher: Sketcher, color: string) {
  await sketcher.painted();
  return sketcher.canvas.evaluate((element, name) => {
    const hex = getComputedStyle(element).getPropertyValue(name).trim();
    const wanted = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
    let count = 0;
    for (const canvas of element.querySelectorAll("canvas")) {
      const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
      for (let i = 0; i < data.length; i += 4) {
        if (data[i + 3] > 60 && wanted.every((value, k) => Math.abs(data[i + k] - value) < 8)) count++;
      }
    }
    return count;
  }, color);
}

test("the comb, the least radius and the cutter warning follow a drag", async ({ sketcher }) => {
  await sketcher.open([PARABOLA, FRAME]);
  await sketcher.click([20, 20]);
  expect(await pixelsOf(sketcher, "--comb")).toBe(0);
  await sketcher.press("k");
  expect(await pixelsOf(sketcher, "--comb")).toBeGreaterThan(500);
  await expect(sketcher.field("Least radius")).toHaveText("10 mm at 0, 0");
  await expect(sketcher.field("Inflections")).toHaveText("0");

  await sketcher.button("Warn of tight bends").click();
  await expect(sketcher.field("Too tight")).toHaveText("Nowhere");
  await sketcher.set("Warn under", "1/2 in");
  await expect(sketcher.field("Too tight")).toHaveText("In 1 place");
  expect(await pixelsOf(sketcher, "--danger")).toBeGreaterThan(20);

  const meanwhile = async () => {
    await expect(sketcher.field("Least radius")).toHaveText("16 mm at 0, 30");
    await expect(sketcher.field("Too tight")).toHaveText("Nowhere");
    expect(await pixelsOf(sketcher, "--danger")).toBe(0);
  };
  await sketcher.drag([0, -80], [0, -20], { meanwhile });
  await sketcher.undo();
  await expect(sketcher.field("Least radius")).toHaveText("10 mm at 0, 0");

  await sketcher.press("Escape");
  expect(await pixelsOf(sketcher, "--comb")).toBe(0);
  await sketcher.page.getByRole("radio", { name: "All in view" }).click();
  expect(await pixelsOf(sketcher, "--comb")).toBeGreaterThan(500);
});

test("the probe slides by pointer, number and plot", async ({ sketcher }) => {
  await sketcher.open([PARABOLA, FRAME]);
  await sketcher.press("i");
  await sketcher.click([-20, 20]);
  await sketcher.type(String(parabolaLength(40) + parabolaLength(10)));
  await expect(sketcher.field("Point")).toHaveText("10, 5");
  await expect(sketcher.field("Tangent")).toHaveText("45° 0.7071, 0.7071");
  await expect(sketcher.field("Normal")).toHaveText("135° -0.7071, 0.7071");
  await expect(sketcher.field("Signed curvature")).toHaveText("0.03536 /mm");
  await expect(sketcher.field("Osculating radius")).toHaveText("28.2843 mm");
  await expect(sketcher.field("Osculating centre")).toHaveText("-10, 25");
  await sketcher.set("Arc length", 900);
  await expect(sketcher.alert("The curve runs from 0 to")).toBeVisible();
  await sketcher.press("Escape", "Escape");

  await sketcher.drag([10, 5], [-30, 45]);
  expect(await figure(sketcher, "Point")).toBeCloseTo(-30, 0);
  expect((await sketcher.shapes())[0].points).toEqual(PARABOLA.points);

  await sketcher.press("Shift+K");
  const plot = sketcher.page.getByRole("slider", { name: /curvature plot/ });
  const before = await sketcher.field("Arc length").inputValue();
  expect(Number(await plot.getAttribute("aria-valuenow"))).toBeCloseTo(Number(before), 3);
  await plot.click({ position: { x: 700, y: 60 } });
  expect(await figure(sketcher, "Point")).toBeGreaterThan(20);
  await sketcher.press("Home", ...Array(5).fill("Shift+ArrowRight"));
  await expect(sketcher.field("Point")).toHaveText("0, 0");
  await expect(plot).toHaveAttribute("aria-valuetext", /curvature 0.1 \/mm/);
});

test("the basis functions, the construction and the coefficients", async ({ sketcher, app }) => {
  // prettier-ignore
  await sketcher.open([{ kind: "bspline", closed: true, points: [[0, 0], [60, 0], [60, 60], [0, 60]] }]);
  await sketcher.press("Mod+a");
  await sketcher.run("Basis functions");
  await sketcher.set("Arc length", 0);
  const plot = sketcher.page.getByRole("slider", { name: /basis plot/ });
  await expect(plot).toHaveAttribute("aria-valuetext", "N1 0.167, N2 0.667, N3 0.167, N4 0");
  await sketcher.page.getByRole("radio", { name: "Hermite" }).click();
  await plot.press("Shift+ArrowRight");
  await expect(plot).toHaveAttribute("aria-valuetext", "H1 0.972, H2 0.028, H3 0.081, H4 -0.009");

  await sketcher.painted();
  const plain = await sketcher.canvas.screenshot();
  await sketcher.field("Construction lines").check();
  await sketcher.painted();
  expect(plain.equals(await sketcher.canvas.screenshot())).toBe(false);

  await sketcher.page.getByRole("radio", { name: "Coefficients" }).click();
  const wanted = {
    Bernstein: [50, 10, 60, 20, 60, 40, 50, 50],
    Hermite: [50, 10, 50, 50, 30, 30, -30, 30],
    Power: [50, 10, 30, 30, -30, 30, 0, -20],
  };
  for (const [basis, values] of Object.entries(wanted)) {
    await sketcher.button(`Copy the ${basis} coefficients`).click();
    await expect
      .poll(async () => (await app.clipboard()).split(/\s/).map(Number))
      .toEqual(values.map((value) => expect.closeTo(value, 9)));
  }
});

test("joints are graded inside a curve and with its neighbours", async ({ sketcher }) => {
  // prettier-ignore
  await sketcher.open([
    { kind: "spline", points: [[0, 0], [30, 20], [60, 0]], start: { type: "tangent", vector: [1, 0] } },
    { kind: "line", from: [0, 0], to: [-40, 0] },
    { kind: "line", from: [60.2, 0], to: [100, 30] },
  ]);
  await sketcher.click([30, 20]);
  await sketcher.run("Grade joints");
  const rows = sketcher.page.getByRole("table", { name: /Joints/ }).locator("tbody tr");
  await expect(rows.getByRole("button")).toHaveText(["Gap", "G1 C1", "G2 C2"]);
  await expect(rows.first().getByRole("cell").first()).toHaveText("0.2");
  await sketcher.button("Go to joint 3, G2 C2").click();
  expect(await sketcher.view()).toMatchObject({ x: 30, y: 20 });
});

test("a curve is compared with another, with a file and with pasted points", async ({ sketcher, app }) => {
  await sketcher.open([10, 12].map((radius) => ({ kind: "circle", center: [0, 0], radius })));
  await sketcher.click([6, 8]);
  await sketcher.click([-7.2, 9.6], "Shift");
  await sketcher.run("Compare two curves");
  await expect(sketcher.field("Greatest distance")).toHaveText("2 mm");
  await expect(sketcher.field("Discrete norm")).toHaveText("400 mm² rms 2 mm");
  await expect(sketcher.field("Continuous norm")).toHaveText("301.6 mm³ rms 2 mm");
  await sketcher.button("Swap curve and reference").click();
  await expect(sketcher.field("Continuous norm")).toHaveText("251.3 mm³ rms 2 mm");
  await sketcher.button("End the comparison").click();

  await sketcher.click([6, 8]);
  await app.setClipboard("11\t0\n0\t8\n-10\t0");
  await sketcher.button("Paste").click();
  await expect(sketcher.field("Greatest distance")).toBeInViewport();
  await expect(sketcher.field("Discrete norm")).toHaveText("5 mm² rms 1.291 mm");

  const rows = Array.from({ length: 500 }, (_, i) => `${Math.cos(i / 100)};${Math.sin(i / 100)}`.replaceAll(".", ","));
  app.write("measured.csv", `x;y\n${rows.join("\n")}`);
  await app.willOpen("measured.csv");
  await sketcher.run("Compare with a file of points");
  await expect(sketcher.field("Greatest distance")).toHaveText("9 mm");
  await sketcher.set("Table scale", 10.1);
  await expect(sketcher.field("Discrete norm")).toHaveText("5 mm² rms 0.1 mm");
});

test("a curve is divided into equal lengths, in one undo step", async ({ sketcher, app }) => {
  await sketcher.open([PARABOLA, FRAME]);
  await sketcher.run("Divide into equal lengths");
  await sketcher.click([20, 20]);
  await sketcher.type("4");
  await expect(sketcher.prompt).toContainText(`4 parts of ${(parabolaLength(40) / 2).toFixed(3).slice(0, -1)}`);
  await sketcher.button("Copy as table").click();
  await expect.poll(async () => (await app.clipboard()).split("\n")[2]).toBe("0\t0");
  await sketcher.press("Enter");
  const ticks = (await sketcher.shapes()).slice(2);
  expect(ticks.map(({ from, to }) => parabolaLength((from[0] + to[0]) / 2) / parabolaLength(40))).toEqual(
    [-1, -0.5, 0, 0.5, 1].map((share) => expect.closeTo(share, 8)),
  );
  expect(ticks.every((tick) => tick.construction)).toBe(true);
  await sketcher.undo();

  await sketcher.run("Divide into equal lengths");
  await sketcher.click([20, 20]);
  await sketcher.page.getByRole("radio", { name: "Length" }).click();
  await sketcher.set("Each", 100);
  await sketcher.field("Make").selectOption("pieces");
  await sketcher.button("Divide").click();
  const pieces = (await sketcher.shapes()).filter((shape) => shape.kind === "path");
  expect(pieces).toHaveLength(2);
  expect(parabolaLength(pieces[0].points[1][0]) + parabolaLength(40)).toBeCloseTo(100, 7);
});
