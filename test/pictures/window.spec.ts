import { test } from "../e2e/support/sketcher.ts";

test.use({ deviceScaleFactor: 1.5 });

test("the window, for the README", async ({ sketcher }) => {
  await sketcher.run("Examples: Wing rib");
  await sketcher.field("Holds").filter({ hasText: "7 shapes" }).waitFor();
  await sketcher.click([100.1, 14.6]);
  await sketcher.run("Curvature comb");
  await sketcher.run("Curvature plot");
  await sketcher.page.mouse.move(640, 4);
  await sketcher.painted();
  await sketcher.press("Shift+1");
  await sketcher.showPanel("Inspector");
  await sketcher.painted();
  await sketcher.page.screenshot({ path: "docs/images/window.png" });
});
