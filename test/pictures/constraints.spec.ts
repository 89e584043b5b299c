import { readFileSync } from "node:fs";
import { expect, test } from "../e2e/support/sketcher.ts";

test("the example plate", async ({ sketcher, app }) => {
  app.write("plate.batten", readFileSync("examples/plate.batten"));
  await app.open("plate.batten");
  await sketcher.showPanel("Constraints");
  await expect(sketcher.field("Degrees of freedom")).toHaveText("Fully constrained");
  await sketcher.painted();
  await sketcher.page.screenshot({ path: "docs/images/constraints-plate.png" });
});
