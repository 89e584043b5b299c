import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { auditor } from "./support/auditor.ts";
import { PROJECT } from "./support/driver.ts";
import { AIRFOIL, choose, commandPaths, EVERY_KIND } from "./support/sampler.ts";
import { expect, project, type Sketcher, test } from "./support/sketcher.ts";
import { drawLine, expectKept } from "./support/small-edits.ts";

async function auditPanels(sketcher: Sketcher, audit: (state: string) => Promise<void>, state: string) {
  for (const tab of (await sketcher.page.locator(".sidebar").getByRole("tab").all()).reverse()) {
    await tab.click();
    await sketcher.page.locator("details").evaluateAll((all) => all.forEach((one) => one.setAttribute("open", "")));
    await audit(`${await tab.getAttribute("aria-label")} panel, ${state}`);
  }
}

for (const colorScheme of ["light", "dark"] as const) {
  test.describe(`in the ${colorScheme} theme axe finds no serious fault in`, () => {
    test.use({ colorScheme });
    test.setTimeout(1_200_000);

    test("the empty window, the menus, a notice and each panel for each kind of shape", async ({ app, sketcher }) => {
      const { audit, expectNoFault } = auditor(sketcher);
      await auditPanels(sketcher, audit, "empty window");
      for (const shape of EVERY_KIND) {
        app.write(`${shape.kind}.batten`, project([shape], { parameters: { width: "40" } }));
        await app.open(`${shape.kind}.batten`);
        await sketcher.canvas.press("ControlOrMeta+a");
        await auditPanels(sketcher, audit, shape.kind);
      }
      for (const name of readdirSync(join(PROJECT, "examples")).filter((file) => file.endsWith(".batten"))) {
        await app.open(app.write(name, readFileSync(join(PROJECT, "examples", name))));
        await sketcher.canvas.press("ControlOrMeta+a");
        await auditPanels(sketcher, audit, name);
      }
      await sketcher.canvas.click({ button: "right" });
      await audit("context menu");
      await sketcher.press("Escape");
      await app.drop(app.write("broken.batten", "{"));
      await expect(sketcher.alert("broken.batten")).toBeVisible();
      await audit("notice");
      expectNoFault();
    });

    test("the offer to recover work", async ({ app, sketcher }) => {
      const { audit, expectNoFault } = auditor(sketcher);
      await drawLine(sketcher);
      await expectKept(app, ["line"]);
      await app.kill();
      await app.start();
      await sketcher.button("Recover").waitFor();
      await audit("recovery");
      expectNoFault();
    });

    test("what each command shows", async ({ app, sketcher }) => {
      const { audit, expectNoFault } = auditor(sketcher);
      await sketcher.open(EVERY_KIND);
      await app.cancelOtherDialogs();
      const commands = await commandPaths(app);
      for (const path of commands) {
        if (path.includes("Import…")) await app.willOpen(app.write("airfoil.dat", AIRFOIL));
        // Some commands want one curve, and some several.
        for (const many of [false, true]) {
          await sketcher.canvas.focus();
          await sketcher.press("Escape", "Escape", "Shift+1");
          if (many) await sketcher.press("Mod+a");
          else await sketcher.click([15, 65]);
          await choose(app, path);
          if (path.includes("Import…") && !many) await sketcher.page.getByRole("dialog").waitFor();
          await expect(sketcher.page.getByRole("progressbar")).toHaveCount(0);
          await audit(path.join(" > "));
          await sketcher.press("Escape");
          await sketcher.canvas.focus();
          while (await sketcher.button("Undo").isEnabled()) await sketcher.undo();
        }
      }
      expectNoFault();
    });
  });
}
