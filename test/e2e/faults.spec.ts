import { expect, test } from "./support/sketcher.ts";

const CIRCLE = { kind: "circle", center: [50, 50], radius: 20 };

test("a shape that cannot be drawn is reported and kept, and the rest is edited and saved", async ({ sketcher }) => {
  const faulty = { kind: "explicit", y: "depth * x", range: [0, 10] };
  await sketcher.openAtHome([faulty, CIRCLE]);
  await expect(sketcher.page.getByText("1 shape cannot be drawn.")).toBeVisible();
  await sketcher.button("Show why").click();
  await expect(sketcher.page.getByRole("tabpanel").locator(".danger").first()).toContainText("depth");
  await sketcher.click([70, 50]);
  await sketcher.set("Radius", 25);
  expect(await sketcher.shapes()).toMatchObject([faulty, { radius: 25 }]);
});

test("a panel that fails says so, and the rest of the window goes on", async ({ sketcher, app }) => {
  app.allowError(/out of order/);
  await sketcher.openAtHome([CIRCLE]);
  await sketcher.click([70, 50]);
  // The inspector's section on the drawing is the next to format a count.
  await app.page.evaluate(() => {
    const { toLocaleString } = Number.prototype;
    Number.prototype.toLocaleString = () => {
      Number.prototype.toLocaleString = toLocaleString;
      throw new Error("out of order");
    };
  });
  await sketcher.press("Escape");
  await expect(sketcher.alert("out of order")).toBeVisible();
  await sketcher.press("c");
  await sketcher.clicks([120, 50], [130, 50]);
  await expect(sketcher.field("Radius")).toHaveValue("10");
  expect(await sketcher.shapes()).toHaveLength(2);
});

test("the window starts where the system's language is not one that Intl knows", async ({ sketcher, app, context }) => {
  await context.addInitScript(() => {
    Object.defineProperty(Navigator.prototype, "language", { get: () => "en-US@posix" });
  });
  await app.restart();
  await expect(sketcher.field("Holds")).toHaveText("0 shapes");
});
