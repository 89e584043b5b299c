import { expect, near, type Sketcher, test } from "./support/sketcher.ts";

const ZIGZAG = {
  kind: "polyline",
  points: [
    [10, 10],
    [60, 60],
    [110, 10],
  ],
};
const CIRCLE = { kind: "circle", center: [170, 40], radius: 20 };
const title = (sketcher: Sketcher) => sketcher.page.getByRole("tabpanel").getByRole("heading").first();

test("click, Shift-click and both kinds of box select", async ({ sketcher }) => {
  await sketcher.openAtHome([ZIGZAG, CIRCLE]);
  await sketcher.move([190, 40]);
  await expect(sketcher.prompt).toContainText("Circle: click to select");
  await sketcher.click([30, 30]);
  await expect(title(sketcher)).toHaveText("Polyline");
  await sketcher.click([184, 54], "Shift");
  await expect(title(sketcher)).toHaveText("2 shapes");
  await sketcher.click([30, 30], "Shift");
  await expect(title(sketcher)).toHaveText("Circle");
  await sketcher.click([170, 100]);
  await expect(title(sketcher)).toHaveText("Drawing");
  await sketcher.drag([90, -10], [220, 90]);
  await expect(title(sketcher)).toHaveText("Circle");
  await sketcher.drag([220, 90], [90, -10]);
  await expect(title(sketcher)).toHaveText("2 shapes");
});

test("a drag of a point or a shape is one undo step, Esc cancels it, and a save holds what the screen shows", async ({
  sketcher,
}) => {
  await sketcher.openAtHome([ZIGZAG, CIRCLE]);
  await sketcher.click([30, 30]);
  await sketcher.drag([60, 60], [70, 90]);
  await sketcher.drag([110, 10], [130, -30], { meanwhile: () => sketcher.press("Escape") });
  await sketcher.drag([184, 54], [204, 84]);
  await sketcher.press("ArrowLeft", "Shift+ArrowDown");
  expect(await sketcher.shapes()).toMatchObject([
    {
      points: [
        [10, 10],
        [70, 90],
        [110, 10],
      ],
    },
    { center: [189, 60] },
  ]);
  await sketcher.press("Mod+z", "Mod+z", "Mod+z");
  expect(await sketcher.shapes()).toMatchObject([
    {
      points: [
        [10, 10],
        [70, 90],
        [110, 10],
      ],
    },
    CIRCLE,
  ]);
  await sketcher.undo();
  await expect(sketcher.button("Undo")).toBeDisabled();
  await sketcher.redo();
  await sketcher.click([184, 54]);
  await sketcher.drag([190, 40], [200, 40]);
  expect(await sketcher.shapes()).toMatchObject([
    {
      points: [
        [10, 10],
        [70, 90],
        [110, 10],
      ],
    },
    { radius: 30 },
  ]);
});

test("points are added, nudged and removed, and a curve is closed", async ({ sketcher, app }) => {
  await sketcher.openAtHome([ZIGZAG]);
  await sketcher.doubleClick([30, 30]);
  await expect(sketcher.field("Point 2 X")).toHaveValue("30");
  await sketcher.press("ArrowUp");
  await sketcher.click([60, 60]);
  await sketcher.press("Delete");
  await sketcher.field("Closed").check();
  expect(await sketcher.shapes()).toMatchObject([
    {
      points: near([
        [10, 10],
        [30, 31],
        [110, 10],
      ]),
      closed: true,
    },
  ]);
  await sketcher.rightClick([60, 10]);
  await app.page.getByRole("menuitemcheckbox", { name: "Closed curve" }).click();
  await sketcher.button("Add point").click();
  expect(await sketcher.shapes()).toMatchObject([
    {
      points: near([
        [10, 10],
        [30, 31],
        [70, 20.5],
        [110, 10],
      ]),
      closed: false,
    },
  ]);
});

test("a smooth node's handles turn together until it is made a corner", async ({ sketcher }) => {
  const segments = [
    {
      type: "bezier",
      controls: [
        [10, 30],
        [40, 60],
      ],
    },
    {
      type: "bezier",
      controls: [
        [90, 60],
        [120, 30],
      ],
    },
  ];
  await sketcher.openAtHome([
    {
      kind: "path",
      points: [
        [10, 10],
        [60, 60],
        [120, 10],
      ],
      segments,
      smooth: [false, true, false],
    },
  ]);
  await sketcher.click([10, 10]);
  await sketcher.drag([90, 60], [100, 90]);
  expect((await sketcher.shapes())[0].segments).toMatchObject(
    near([
      {
        controls: [
          [10, 30],
          [44, 48],
        ],
      },
      {
        controls: [
          [100, 90],
          [120, 30],
        ],
      },
    ]),
  );
  await sketcher.doubleClick([60, 60]);
  await sketcher.set("Handle 2 Y", 20);
  expect((await sketcher.shapes())[0].segments).toMatchObject(
    near([
      {
        controls: [
          [10, 30],
          [44, 48],
        ],
      },
      {
        controls: [
          [100, 20],
          [120, 30],
        ],
      },
    ]),
  );
});

test("duplicate, cut, and paste into another drawing", async ({ sketcher, app }) => {
  await sketcher.openAtHome([ZIGZAG, CIRCLE]);
  await sketcher.click([190, 40]);
  await sketcher.press("Mod+d");
  expect((await sketcher.shapes())[2]).toMatchObject({ kind: "circle", center: [175, 35] });
  await sketcher.click([30, 30]);
  await sketcher.press("Mod+x");
  await expect(sketcher.field("Holds")).toHaveText("2 shapes");
  await sketcher.shapes();
  await app.menu("File", "New");
  await expect(sketcher.field("Holds")).toHaveText("0 shapes");
  await sketcher.press("Mod+v");
  await expect(title(sketcher)).toHaveText("Polyline");
  await app.setClipboard("some words");
  await sketcher.press("Mod+v");
  await expect(sketcher.alert("The clipboard holds no shapes.")).toBeVisible();
  expect(await sketcher.shapes()).toMatchObject([ZIGZAG]);
});

test("the inspector takes units, sums and parameters, and a mistake changes nothing", async ({ sketcher }) => {
  await sketcher.openAtHome([{ kind: "line", from: [10, 10], to: [60, 10] }, CIRCLE], { parameters: { width: "30" } });
  await sketcher.click([190, 40]);
  await sketcher.set("Diameter", "1/2 in");
  await sketcher.set("Centre X", "12,5");
  await sketcher.set("Centre Y", "width/2 + 60");
  await sketcher.set("Radius", "-3");
  await expect(sketcher.alert("greater than zero")).toBeVisible();
  await sketcher.press("Escape");
  await expect(sketcher.field("Radius")).toHaveValue("6.35");
  await sketcher.set("Name", "<b>Spar</b>");
  await sketcher.click([20, 10]);
  await sketcher.set("Angle", 90);
  await sketcher.set("Length", "2 cm");
  await sketcher.run("Units: Inches");
  await sketcher.set("Start X", 1);
  const { units, shapes } = await sketcher.app.saveAs();
  expect(units).toBe("in");
  expect(shapes).toMatchObject([
    near({ from: [25.4, 10], to: [10, 30] }),
    { name: "<b>Spar</b>", center: [12.5, 75], radius: 6.35 },
  ]);
});

test("the points table takes a paste from a spreadsheet, and scrolls through thousands of rows", async ({
  sketcher,
  app,
}) => {
  await sketcher.openAtHome([ZIGZAG]);
  await sketcher.click([30, 30]);
  await app.setClipboard("1,5\t2\r\n3\t4,25\r\n");
  await sketcher.field("Point 3 X").click();
  await sketcher.press("Mod+v");
  await expect(sketcher.field("Point 4 Y")).toHaveValue("4.25");
  await app.setClipboard("x\ty\n0\t0\n1\t2O\n5\t5\n6\t6");
  await sketcher.button("Paste points").click();
  await expect(sketcher.alert("line 3")).toBeVisible();
  expect((await sketcher.shapes())[0].points).toEqual([
    [10, 10],
    [60, 60],
    [1.5, 2],
    [3, 4.25],
  ]);

  await app.setClipboard(Array.from({ length: 5000 }, (_, i) => `${i / 25}\t${i % 2}`).join("\n"));
  await sketcher.button("Paste points").click();
  await sketcher.field("Point 2 X").hover();
  await app.page.mouse.wheel(0, 1e6);
  await sketcher.set("Point 5000 Y", 7);
  expect((await sketcher.shapes())[0].points.at(-1)).toEqual([199.96, 7]);
});

test("layers are added, renamed, coloured, reordered, locked, hidden and deleted, and survive a restart", async ({
  sketcher,
  app,
}) => {
  await sketcher.openAtHome([ZIGZAG, CIRCLE]);
  const act = async (layer: string, action: string) => {
    await sketcher.button(`Actions for ${layer}`).click();
    await app.page.getByRole("menuitem", { name: action }).click();
  };
  await sketcher.button("Add layer").click();
  await sketcher.button("Layer 2").dblclick();
  await sketcher.set("Layer name", "Holes");
  await sketcher.field("Colour of Holes").fill("#00aa55");
  await sketcher.press("Escape");
  await sketcher.click([190, 40]);
  await act("Holes", "Move the selection here");
  await act("Holes", "Move up");
  await sketcher.button("Lock Holes").click();
  await sketcher.click([190, 40]);
  await expect(title(sketcher)).toHaveText("Drawing");
  await sketcher.press("l");
  await sketcher.click([100, 100]);
  await expect(sketcher.alert('"Holes" is locked')).toBeVisible();
  await sketcher.press("Escape");
  await sketcher.click([30, 30]);
  await sketcher.press("q");
  await sketcher.button("Hide Main").click();
  const saved = await app.saveAs();
  expect(saved.layers).toMatchObject([
    { name: "Holes", color: "#00aa55", locked: true },
    { name: "Main", visible: false },
  ]);
  expect(saved.shapes).toMatchObject([{ layer: "main", construction: true }, { layer: saved.layers[0].id }]);

  await app.restart({ file: "saved.batten" });
  await sketcher.button("Main").dragTo(sketcher.button("Holes"));
  await act("Holes", "Rename");
  await sketcher.set("Layer name", "Cut");
  expect((await app.saveAs()).layers).toMatchObject([{ name: "Main" }, { name: "Cut" }]);
  await act("Cut", "Delete layer");
  await expect(sketcher.field("Holds")).toHaveText("1 shape");
  await sketcher.undo();
  await expect(sketcher.field("Holds")).toHaveText("2 shapes");
});

test("the first click in a focused field keeps its text selected, and an old error leaves early", async ({
  sketcher,
}) => {
  await sketcher.openAtHome([{ kind: "circle", center: [0, 0], radius: 20 }]);
  await sketcher.click([20, 0]);
  await sketcher.app.setClipboard("words");
  await sketcher.press("Mod+v");
  await expect(sketcher.alert("holds no shapes")).toBeVisible();
  await sketcher.field("Radius").focus();
  await sketcher.field("Radius").click();
  await sketcher.type("30");
  await expect(sketcher.field("Diameter")).toHaveValue("60");
  await expect(sketcher.alert("holds no shapes")).toBeHidden({ timeout: 8000 });
});

test("Esc reaches the tool past a tooltip; a new layer comes into view, and its name must be its own", async ({
  sketcher,
}) => {
  await sketcher.press("l");
  await sketcher.button("Circle").hover();
  await expect(sketcher.page.getByRole("tooltip")).toBeVisible();
  await sketcher.press("Escape");
  await expect(sketcher.button("Line")).toHaveAttribute("aria-pressed", "false");
  for (let i = 0; i < 6; i++) await sketcher.button("Add layer").click();
  await expect(sketcher.button("Layer 7")).toBeInViewport({ ratio: 0.9 });
  await sketcher.button("Layer 7").dblclick();
  await sketcher.set("Layer name", "Layer 2");
  await expect(sketcher.alert('There is already a layer "Layer 2"')).toBeVisible();
});

test("a refused number is not lost in the click that follows it", async ({ sketcher }) => {
  await sketcher.openAtHome([{ kind: "circle", center: [0, 0], radius: 20 }]);
  await sketcher.click([20, 0]);
  await sketcher.run("Linear array");
  await sketcher.field("Step X").fill("1,000");
  await sketcher.button("Apply").click();
  await expect(sketcher.field("Step X")).toBeFocused();
  await sketcher.press("Escape", "Escape");
  await sketcher.field("Radius").fill("3o");
  await sketcher.click([100, 100]);
  await expect(sketcher.alert("Radius was not changed.")).toBeVisible();
  expect(await sketcher.shapes()).toMatchObject([{ radius: 20 }]);
});
