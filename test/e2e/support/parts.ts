import { readFileSync } from "node:fs";
import { expect, type Sketcher } from "./sketcher.ts";

/** Called at each stage that is worth a picture. */
type Pause = (stage: string) => Promise<void>;

/** An L of 140 × 100 mm with R10 corners, a 30 × 10 slot, a Ø24 bore and six Ø6 holes on a Ø44 circle. */
export async function buildBracket(sketcher: Sketcher) {
  await sketcher.run("Polyline");
  await sketcher.type("0,0", "@140,0", "@0,40", "@70<180", "70,100", "0,100", "0,0");
  await sketcher.press("f");
  await sketcher.type("10");
  await sketcher.clicks([0, 0], [140, 0], [140, 40], [70, 100], [0, 100]);
  await sketcher.clicks([100, 40], [70, 70]);

  await sketcher.run("Slot");
  await sketcher.clicks([90, 20], [120, 20]);
  await sketcher.type("10");

  await sketcher.press("c");
  await sketcher.type("35,65", "12", "57,65", "3");
  await sketcher.run("Polar array");
  await sketcher.set("Count", 6);
  await sketcher.click([35, 65]);
  await sketcher.press("Escape", "Escape");
}

/** The steps of docs/tutorial.md. */
export async function buildRib(sketcher: Sketcher, pause: Pause = async () => {}) {
  const dialog = sketcher.page.getByRole("dialog");
  sketcher.app.write("naca2412.dat", readFileSync("examples/naca2412.dat"));
  await sketcher.app.willOpen("naca2412.dat");
  await sketcher.press("Mod+i");
  await dialog.getByRole("textbox", { name: "Chord" }).fill("200");
  await sketcher.press("Tab");
  await expect(dialog.getByLabel("Size", { exact: true })).toContainText("200");
  await pause("import");
  await dialog.getByRole("button", { name: "Import", exact: true }).click();
  await expect(dialog).toBeHidden();

  await sketcher.press("q", "o");
  await sketcher.move([80, 4]);
  await sketcher.type("1.5");
  await pause("skin");
  await sketcher.click([80, 4]);

  await sketcher.press("r");
  await sketcher.type("57,8", "6,12");
  await sketcher.press("Shift+U");
  await sketcher.click([60, -6.75]);
  await pause("notch");
  await sketcher.press("Enter");

  await sketcher.press("c");
  await sketcher.type("30,2.5", "6", "85,4", "7", "110,3.75", "5.5", "135,3.2", "3.5");
  await sketcher.press("Mod+a");
  await sketcher.showPanel("Section");
  await expect(sketcher.field("Area")).toBeVisible();
  await pause("section");
}
