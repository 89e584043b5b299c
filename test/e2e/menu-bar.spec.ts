import { expect } from "@playwright/test";
import { menu, test } from "./support/browser-host.ts";

test("after the page's menus the keys reach the canvas again", async ({ openTab }) => {
  const sketcher = await openTab();
  for (const path of [
    ["File", "Examples", "Vase"],
    ["Draw", "Formula", "Cycloid"],
    ["Draw", "Circle"],
  ]) {
    await menu(sketcher.page, ...path);
    await expect(sketcher.canvas, path.join(" > ")).toBeFocused();
  }
  // A keyboard user may rest on the closed bar.
  await sketcher.press("Escape");
  await sketcher.page.getByRole("menuitem", { name: "View", exact: true }).focus();
  await sketcher.run("Line");
  await expect(sketcher.button("Line")).toHaveAttribute("aria-pressed", "true");
});
