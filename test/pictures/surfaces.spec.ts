import { modelView } from "../e2e/support/model-view.ts";
import { expect, type Sketcher, test } from "../e2e/support/sketcher.ts";

async function photograph(sketcher: Sketcher, name: string) {
  await expect(modelView(sketcher).picture).toBeVisible();
  await sketcher.page.mouse.move(400, 4);
  await sketcher.painted();
  await sketcher.page.screenshot({ path: `docs/images/surfaces-${name}.png` });
}

test("a wing and its ribs", async ({ sketcher }) => {
  await sketcher.app.menu("File", "Examples", "Wing ribs");
  await expect(sketcher.field("To the mesh")).toContainText("mm");
  await photograph(sketcher, "wing-ribs");
});

test("a vase being sliced", async ({ sketcher }) => {
  await sketcher.app.menu("File", "Examples", "Vase");
  await sketcher.button("Zebra stripes").click();
  await sketcher.button("Slice…").click();
  await photograph(sketcher, "vase");
});
