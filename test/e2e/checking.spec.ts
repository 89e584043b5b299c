import { expect, test } from "./support/sketcher.ts";

const line = (...[x0, y0, x1, y1]: number[]) => ({ kind: "line", from: [x0, y0], to: [x1, y1] });
const sides = [line(0, 0, 80, 0), line(80, 0, 80, 50), line(80, 50, 0, 50)];
const hole = { kind: "circle", center: [20, 25], radius: 5 };

test("the check lists problems, zooms to one, and one undo step repairs them", async ({ app, sketcher }) => {
  await sketcher.open([...sides, line(0, 50, 0, 0.2), hole, hole]);
  const result = sketcher.field("Result of the check");
  await sketcher.press("Mod+Shift+k");
  await expect(result).toContainText("2 problems in 6 shapes");
  await expect(app.page.getByRole("heading", { name: "1 duplicate" })).toBeVisible();

  await sketcher.button("Gap at 0, 0.1 0.2 mm").click();
  const view = await sketcher.view();
  expect([view.x, view.y]).toEqual([expect.closeTo(0, 6), expect.closeTo(0.1, 6)]);
  expect(0.2 * view.scale).toBeGreaterThan(20);

  await sketcher.button("Close gaps and remove duplicates").click();
  await expect(result).toHaveText("Fit to cut: no problems in 5 shapes.");
  expect(await sketcher.shapes()).toMatchObject([...sides, line(0, 50, 0, 0), hole]);
  await sketcher.undo();
  await expect(result).toContainText("2 problems in 6 shapes");
});

test("the open panel follows what is drawn", async ({ app, sketcher }) => {
  await sketcher.showPanel("Check");
  await expect(sketcher.field("Result of the check")).toHaveText("There is nothing to cut.");
  await sketcher.press("r");
  await sketcher.clicks([0, 0], [100, 60]);
  await expect(sketcher.field("Result of the check")).toContainText("Fit to cut");
  await sketcher.press("l");
  await sketcher.clicks([40, 20], [130, 20]);
  await expect(app.page.getByRole("heading", { name: "2 open ends" })).toBeVisible();
  await expect(sketcher.button("Crossing at 100, 20")).toBeVisible();
  await sketcher.run("Close gaps and remove duplicates");
  await expect(app.page.getByText("Nothing to repair")).toBeVisible();
});

test("a large drawing is checked only when asked, and its list comes in pages", async ({ app, sketcher }) => {
  await sketcher.open(
    Array.from({ length: 5001 }, (_, i) =>
      line(3 * (i % 100), Math.floor(i / 100), 3 * (i % 100) + 2, Math.floor(i / 100)),
    ),
  );
  await sketcher.showPanel("Check");
  await expect(sketcher.field("Result of the check")).toContainText("not been checked");
  await sketcher.button("Check again").click();
  await expect(app.page.getByRole("heading", { name: "10,002 open ends" })).toBeVisible();
  await sketcher.button("Show more").click();
  await expect(app.page.getByRole("button", { name: /^Open end at/ })).toHaveCount(100);
});
