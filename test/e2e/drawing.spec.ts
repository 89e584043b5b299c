import { expect, near, test } from "./support/sketcher.ts";

test("each everyday tool draws its shape, which is undone, saved, reopened and exported", async ({ sketcher, app }) => {
  await sketcher.press("l");
  await sketcher.clicks([-40, 100], [-10, 120]);
  await sketcher.press("y");
  await sketcher.clicks([10, 100], [40, 100], [25, 125], [10, 100]);
  await sketcher.press("r");
  await sketcher.drag([60, 100], [100, 125]);
  await sketcher.press("c");
  await sketcher.clicks([130, 110], [145, 110]);
  await sketcher.press("a");
  await sketcher.clicks([170, 100], [210, 100], [190, 120]);
  await sketcher.run("Arc by centre");
  await sketcher.clicks([-20, 50], [0, 50]);
  for (const on of [
    [-5, 35],
    [-20, 30],
    [-40, 50],
  ] as const)
    await sketcher.move(on);
  await sketcher.click([-20, 70]);
  await sketcher.press("e");
  await sketcher.clicks([50, 50], [80, 50], [55, 60]);
  await sketcher.press("p");
  await sketcher.click([100, 30]);
  await sketcher.drag([130, 70], [150, 70]);
  await sketcher.clicks([170, 30], [190, 15]);
  await sketcher.press("Enter");
  await sketcher.run("Regular polygon");
  await sketcher.set("Sides", 4);
  await sketcher.clicks([30, -30], [50, -30]);
  await sketcher.run("Slot");
  await sketcher.clicks([80, -30], [120, -30], [100, -20]);
  await sketcher.press("l");
  await sketcher.clicks([150, -50], [200, -40]);
  await sketcher.undo();

  const saved = await sketcher.shapes();
  expect(saved).toMatchObject([
    { kind: "line", from: [-40, 100], to: [-10, 120] },
    {
      kind: "polyline",
      points: near([
        [10, 100],
        [40, 100],
        [25, 125],
      ]),
      closed: true,
    },
    {
      kind: "polyline",
      points: near([
        [60, 100],
        [100, 100],
        [100, 125],
        [60, 125],
      ]),
      closed: true,
    },
    { kind: "circle", center: [130, 110], radius: 15 },
    { kind: "arc", ...near({ center: [190, 100], radius: 20, startAngle: 180, sweep: -180 }) },
    { kind: "arc", ...near({ center: [-20, 50], radius: 20, startAngle: 0, sweep: -270 }) },
    { kind: "ellipse", ...near({ center: [50, 50], majorAxis: [30, 0], ratio: 1 / 3 }) },
    {
      kind: "path",
      points: [
        [100, 30],
        [130, 70],
        [170, 30],
        [190, 15],
      ],
      segments: [
        {
          controls: [
            [100, 30],
            [110, 70],
          ],
        },
        {
          controls: [
            [150, 70],
            [170, 30],
          ],
        },
        { type: "line" },
      ],
      smooth: [false, true, false, false],
    },
    {
      kind: "polyline",
      points: near([
        [50, -30],
        [30, -10],
        [10, -30],
        [30, -50],
      ]),
      closed: true,
    },
    {
      kind: "polyline",
      points: near([
        [80, -40],
        [120, -40],
        [120, -20],
        [80, -20],
      ]),
      bulges: [0, 1, 0, 1],
    },
  ]);

  const bytes = app.read("saved.batten");
  await app.restart({ file: "saved.batten" });
  await expect(sketcher.field("Holds")).toHaveText("10 shapes");
  await app.saveAs("again.batten");
  expect(app.read("again.batten")).toBe(bytes);

  const dxf = await sketcher.export("all.dxf");
  const entities = dxf
    .slice(dxf.indexOf("ENTITIES"))
    .match(/(?<=^ *0\r?\n)(LINE|LWPOLYLINE|CIRCLE|ARC|ELLIPSE|SPLINE)/gm)!;
  expect(entities.slice(0, 8)).toEqual([
    "LINE",
    "LWPOLYLINE",
    "LWPOLYLINE",
    "CIRCLE",
    "ARC",
    "ARC",
    "ELLIPSE",
    "SPLINE",
  ]);
  expect(await sketcher.export("all.svg")).toMatch(/<svg[^>]* width="[\d.]+mm"/);
});

test("Backspace and Undo take back a point, Esc drops the shape and then the tool, a double click finishes", async ({
  sketcher,
}) => {
  await sketcher.press("y");
  await sketcher.clicks([10, 10], [50, 20], [90, 90], [120, 90]);
  await sketcher.press("Backspace", "Mod+z");
  await sketcher.doubleClick([80, 45]);
  await sketcher.clicks([100, 100], [150, 120]);
  await sketcher.press("Escape");
  await expect(sketcher.prompt).toContainText("Click the first point");
  await sketcher.press("Escape");
  await expect(sketcher.button("Select")).toHaveAttribute("aria-pressed", "true");
  expect(await sketcher.shapes()).toMatchObject([
    {
      points: [
        [10, 10],
        [50, 20],
        [80, 45],
      ],
      closed: false,
    },
  ]);
});

test("the pen closes on its first node, and the rail's flyout picks a tool", async ({ sketcher, app }) => {
  await sketcher.button("Bézier pen").click();
  await sketcher.drag([20, 20], [20, 50]);
  await sketcher.drag([100, 20], [100, -10]);
  await sketcher.click([20, 20]);
  await sketcher.button("More: Lines").click();
  await app.page.getByRole("menuitem", { name: "Rectangle" }).click();
  await expect(sketcher.button("Rectangle")).toHaveAttribute("aria-pressed", "true");
  const controls = [
    [
      [20, 50],
      [100, 50],
    ],
    [
      [100, -10],
      [20, -10],
    ],
  ];
  expect(await sketcher.shapes()).toMatchObject([
    { closed: true, segments: controls.map((pair) => ({ controls: pair })) },
  ]);
});

test("points, lengths and angles can be typed, with units and sums", async ({ sketcher }) => {
  await sketcher.press("y");
  await sketcher.type("10,10", "@1 in,0", "@20<90", "<180");
  await sketcher.move([-30, 60]);
  await sketcher.type("2*20");
  await sketcher.press("Enter", "r");
  await sketcher.type("100,5", "12,5; 1/2 in");
  await sketcher.press("c");
  await sketcher.type("200,50", "3..5");
  await expect(sketcher.alert(/./)).toBeVisible();
  await sketcher.field("Typed value").fill("3.5");
  await sketcher.press("Enter", "a");
  await sketcher.type("100,60", "160,60");
  await sketcher.move([130, 80]);
  await sketcher.type("50");
  await sketcher.run("Arc by centre");
  await sketcher.type("0,100", "@10,0", "-200");
  expect(await sketcher.shapes()).toMatchObject(
    near([
      {
        points: [
          [10, 10],
          [35.4, 10],
          [35.4, 30],
          [-4.6, 30],
        ],
      },
      {
        points: [
          [100, 5],
          [112.5, 5],
          [112.5, 17.7],
          [100, 17.7],
        ],
      },
      { center: [200, 50], radius: 3.5 },
      { center: [130, 20], radius: 50 },
      { center: [0, 100], radius: 10, sweep: -200 },
    ]),
  );
});

test("the pointer snaps to each kind of point, Shift locks the angle, and Ctrl frees it", async ({ sketcher }) => {
  await sketcher.press("c");
  await sketcher.type("101,51", "@25,0");
  await sketcher.press("l");
  await sketcher.type("116,12", "116,108", "@1,1");
  await sketcher.press("Escape", "Escape", "y");
  await sketcher.type("166,51");
  const position = sketcher.field("Pointer position");
  const snaps = {
    end: [[117, 107], "116, 108"],
    middle: [[117, 61], "116, 60"],
    centre: [[102, 52], "101, 51"],
    quadrant: [[100, 77], "101, 76"],
    intersection: [[117, 72], "116, 71"],
    perpendicular: [[115, 50], "116, 51"],
    tangent: [[110, 28.5], "110.62, 27.92"],
    nearest: [[117, 92], "116, 92"],
    grid: [[201, 119], "200, 120"],
    alignment: [[166.7, 120.7], "166, 120"],
  } as const;
  for (const [name, [at, wanted]] of Object.entries(snaps)) {
    await sketcher.move(at);
    await expect(position, name).toHaveText(wanted);
  }
  await sketcher.click([217, 104], "Shift");
  await sketcher.click([117, 107], "Control");
  await sketcher.press("Enter");
  const [, locked, free] = (await sketcher.shapes())[2].points;
  expect(locked[1] - 51).toBeCloseTo(locked[0] - 166, 9);
  expect(free).toEqual([117, 107]);
});

test("a tangent arc goes on from the end of a curve, and from nowhere else", async ({ sketcher }) => {
  await sketcher.press("l");
  await sketcher.clicks([10, 10], [60, 10]);
  await sketcher.press("Shift+A");
  await sketcher.click([100, 100]);
  await expect(sketcher.alert("starts at the end of an open curve")).toBeVisible();
  await sketcher.clicks([60, 10], [60, 50]);
  expect((await sketcher.shapes())[1]).toMatchObject(
    near({ center: [60, 30], radius: 20, startAngle: 270, sweep: 180 }),
  );
});

test("a number that can be read in two ways is refused, not guessed", async ({ sketcher }) => {
  const refused = async (text: string, reason: string) => {
    await sketcher.type(text);
    await expect(sketcher.alert(reason)).toBeVisible();
    await sketcher.press("Escape");
  };
  await sketcher.press("c");
  await sketcher.type("0,0");
  await refused("12,5", "Write 12.5 for the radius, or 12; 5 for a point.");
  await refused("0", "The radius must be greater than zero.");
  await sketcher.type("3; 4");
  await sketcher.set("Radius", "1,000");
  await expect(sketcher.alert("write 1000 or 1")).toBeVisible();
  await sketcher.press("Escape", "r");
  await sketcher.type("20,0");
  await refused("30", "Type the width and the height");
  await sketcher.press("Escape", "l");
  await sketcher.type("3,175; 20");
  await refused("1,000", "a comma parts x from y");
  await refused("@0,0", "That is the last point again.");
  await sketcher.type("@10,0");
  await sketcher.run("Linear array");
  await sketcher.move([60, 60]);
  await sketcher.type("12,5");
  await sketcher.press("Enter");
  const starts = [3.175, 15.675, 28.175].map((x) => ({ from: [expect.closeTo(x, 9), 20] }));
  expect(await sketcher.shapes()).toMatchObject([{ radius: 5 }, ...starts]);
});
