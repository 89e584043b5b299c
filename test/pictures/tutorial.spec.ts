import { buildRib } from "../e2e/support/parts.ts";
import { expect, test } from "../e2e/support/sketcher.ts";

test("the wing rib, step by step", async ({ sketcher }) => {
  const dialog = sketcher.page.getByRole("dialog");
  const photograph = async (stage: string) => {
    const path = `docs/images/tutorial-${stage}.png`;
    await sketcher.painted();
    if (!(await dialog.isVisible())) return void (await sketcher.page.screenshot({ path }));
    await expect(dialog.locator("[aria-busy=false]")).toBeVisible();
    await dialog.screenshot({ path });
  };
  await buildRib(sketcher, photograph);
  await sketcher.press("Mod+e");
  await dialog.getByLabel("For", { exact: true }).selectOption({ label: "Laser or plasma" });
  await expect(dialog.getByLabel("Greatest deviation")).toContainText("measured");
  await photograph("export");
});
