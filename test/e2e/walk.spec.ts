import { readBatten } from "#core/formats/batten/read.ts";
import { pointOnContour } from "#core/geometry/contour.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import { seededRandom } from "../bench/row.ts";
import { AIRFOIL, choose, commandPaths, EVERY_KIND } from "./support/sampler.ts";
import { expect, type Sketcher, test } from "./support/sketcher.ts";

const SEED = Number(process.env.SEED ?? 1);
const STEPS = Number(process.env.STEPS ?? 3000);
const STEPS_BETWEEN_SAVES = 100;
const MOST_SHAPES = 120;

const NUMBERS = ["0", "1", "2", "3", "5", "12", "-4", "0.5", "1/2 in", "2,5", "1e12", "1e-12", "", "1/0", "x^2", "<b>"];
const TYPED = ["10", "0", "-5", "20,30", "@10,0", "@25<60", "@0,0", "1e12", "3+"];
const KEYS = ["Enter", "Enter", "Escape", "Backspace", "Delete", "ArrowLeft", "Shift+ArrowUp", "Mod+z", "Mod+Shift+z"];
const CONTROLS = ":is(input:not([type=color]), textarea, select, button, summary):not(:disabled, [readonly]):visible";

/** A user who knows every command and has no plan. */
class Walker {
  readonly log: string[] = [];
  readonly #random = seededRandom(SEED);
  readonly #sketcher: Sketcher;
  readonly #commands: string[][];
  /** Points of the shapes as last saved, in mm, so that clicks often hit something. */
  #marks: (readonly [number, number])[] = [];

  constructor(sketcher: Sketcher, commands: string[][]) {
    this.#sketcher = sketcher;
    this.#commands = commands;
  }

  #pick = <T>(choices: readonly T[]) => choices[Math.floor(this.#random() * choices.length)];

  async #do(what: string, action: () => Promise<unknown>) {
    this.log.push(what);
    await action();
  }

  async #place(): Promise<[number, number]> {
    const { x, y, scale, left, top, width, height } = await this.#sketcher.view();
    const [mark, across, down] = [this.#pick(this.#marks), this.#random(), this.#random()];
    if (this.#random() < 0.7 && mark) {
      const [dx, dy] = [(mark[0] - x) * scale, (y - mark[1]) * scale];
      if (Math.abs(dx) < width / 2 && Math.abs(dy) < height / 2) return [left + width / 2 + dx, top + height / 2 + dy];
    }
    return [left + 30 + across * (width - 40), top + 30 + down * (height - 40)].map(Math.round) as [number, number];
  }

  #press = (...keys: string[]) => this.#do(`press ${keys}`, () => this.#sketcher.press(...keys));

  async #click(options = {}, held?: string) {
    const { mouse, keyboard } = this.#sketcher.page;
    const at = await this.#place();
    await this.#do(`click ${at} ${JSON.stringify(options)} ${held ?? ""}`, async () => {
      if (held) await keyboard.down(held);
      await mouse.click(...at, options);
      if (held) await keyboard.up(held);
    });
  }

  async #drag(button: "left" | "middle", interruption?: string) {
    const { mouse } = this.#sketcher.page;
    const [from, to] = [await this.#place(), await this.#place()];
    await this.#do(`drag ${button} ${from} to ${to} ${interruption ?? ""}`, async () => {
      await mouse.move(...from);
      await mouse.down({ button });
      await mouse.move(...to, { steps: 2 });
      if (interruption) await this.#sketcher.press(interruption);
      await mouse.up({ button });
    });
  }

  async #useControl(within: string) {
    const { page } = this.#sketcher;
    const [which, value, option] = [this.#random(), this.#pick(NUMBERS), this.#random()];
    const controls = await page.locator(within).locator(CONTROLS).elementHandles();
    const control = controls[Math.floor(which * controls.length)];
    if (!control) return;
    const { type, name } = await control.evaluate((element: HTMLInputElement) => {
      element.scrollIntoView({ block: "nearest" });
      return { type: element.type, name: element.ariaLabel ?? (element.labels?.[0] ?? element).textContent };
    });
    await this.#do(`use ${type} "${name}" ${value} ${option}`, async () => {
      const box = await control.boundingBox();
      if (!box) return;
      if (type === "select-one") {
        await control.focus();
        return page.keyboard.press(option < 0.6 ? "ArrowDown" : "ArrowUp");
      }
      await page.mouse.click(box.x + box.width * (0.1 + 0.5 * option), box.y + box.height / 2);
      if (!/^text/.test(type)) return;
      await this.#sketcher.press("Mod+a", "Backspace");
      await page.keyboard.insertText(value);
      await this.#sketcher.press("Enter");
    });
    await Promise.all(controls.map((handle) => handle.dispose()));
  }

  #command() {
    const path = this.#pick(this.#commands);
    return this.#do(path.join(" > "), () => choose(this.#sketcher.app, path));
  }

  /** As a tool is mostly used: select, start it, point a few times, finish. */
  async #task() {
    await this.#press("Escape", "Escape");
    await this.#click();
    if (this.#random() < 0.5) await this.#click({}, "Shift");
    await this.#command();
    if (await this.#inDialog()) return;
    for (let clicks = this.#pick([0, 1, 2, 3, 4]); clicks > 0; clicks--) await this.#click();
    if (this.#random() < 0.3) await this.#useControl(".tool-options");
    await this.#press("Enter");
  }

  #inDialog = async () => (await this.#sketcher.page.locator("dialog[open]").count()) > 0;

  async step() {
    const { page } = this.#sketcher;
    const inDialog = () => this.#useControl("dialog[open]:not(.palette)");
    const inSidebar = () => this.#useControl(".sidebar");
    const task = () => this.#task();
    const inDialogs = [inDialog, inDialog, () => this.#press(this.#pick(["Enter", "Escape"]))];
    const elsewhere = [
      ...[task, task, task, task, inSidebar, inSidebar, inSidebar, inSidebar],
      () => this.#useControl(".workspace"),
      () => this.#command(),
      () => this.#click(),
      () => this.#click({}, this.#pick(["Shift", "Alt", "ControlOrMeta"])),
      () => this.#click({ clickCount: 2 }),
      () => this.#click({ button: "right" }).then(() => this.#press("ArrowDown", this.#pick(["Enter", "Escape"]))),
      () => this.#drag("left"),
      () => this.#drag("left"),
      () => this.#drag(this.#pick(["left", "middle"] as const), this.#pick(KEYS)),
      () => this.#press(this.#pick(KEYS)),
      (text = this.#pick(TYPED)) => this.#do(`type ${text}`, () => this.#sketcher.type(text)),
      (turn = this.#pick([-400, 400])) => this.#do(`wheel ${turn}`, () => page.mouse.wheel(0, turn)),
    ];
    await this.#pick((await this.#inDialog()) ? inDialogs : elsewhere)();
  }

  /** Leaves whatever is going on, saves, and checks that the file can be read and drawn. Gives its text. */
  async save() {
    const { app, page, canvas } = this.#sketcher;
    await expect(async () => {
      await this.#sketcher.press("Escape", "Escape");
      await expect(page.locator("dialog[open], [role=menu]")).toHaveCount(0, { timeout: 500 });
    }).toPass({ timeout: 20_000 });
    await expect(page.getByRole("progressbar")).toHaveCount(0, { timeout: 120_000 });
    await canvas.focus();
    await this.#press("Escape", "Escape", "Shift+1");
    await app.saveAs("walk.batten");
    const drawing = readBatten(app.read("walk.batten"));
    const contours = drawing.shapes.toArray().flatMap((shape) => geometryOf(shape, drawing));
    this.#marks = contours.flatMap((c) => [0, 0.3, 0.5, 1].map((share) => pointOnContour(c, share * c.pieces.length)));
    return { text: app.read("walk.batten"), count: drawing.shapes.size };
  }
}

test(`a walk of ${STEPS} random steps raises no error, saves what reopens equal, and undoes to the start`, async ({
  app,
  sketcher,
}, testInfo) => {
  test.setTimeout(120_000 + 1000 * STEPS);
  await sketcher.open(EVERY_KIND, { parameters: { width: "40" } });
  await app.cancelOtherDialogs();
  await app.setClipboard("");
  app.write("airfoil.dat", AIRFOIL);
  const walker = new Walker(sketcher, await commandPaths(app));
  const start = await walker.save();
  const versions = new Set<string>();
  try {
    for (let nextSave = STEPS_BETWEEN_SAVES; walker.log.length < STEPS;) {
      await walker.step();
      expect(app.faults, `errors after:\n${walker.log.slice(-12).join("\n")}`).toEqual([]);
      if (walker.log.length < nextSave) continue;
      nextSave += STEPS_BETWEEN_SAVES;
      const { text, count } = await walker.save();
      versions.add(text);
      if (count > MOST_SHAPES) await sketcher.press("Mod+a", "Delete");
      await app.willOpen("airfoil.dat");
    }
  } finally {
    await testInfo.attach(`steps of seed ${SEED}`, { path: app.write("steps.txt", walker.log.join("\n")) });
  }
  expect(versions.size, "the walk keeps changing the drawing").toBeGreaterThan(STEPS / STEPS_BETWEEN_SAVES / 2);

  const end = await walker.save();
  let undone = 0;
  for (; await sketcher.button("Undo").isEnabled(); undone++) await sketcher.undo();
  expect((await walker.save()).text).toBe(start.text);
  for (; undone > 0; undone--) await sketcher.redo();
  expect((await walker.save()).text).toBe(end.text);

  await app.restart({ file: "walk.batten" });
  await expect.poll(app.title).toBe("walk.batten – Batten");
  await app.saveAs("again.batten");
  expect(app.read("again.batten")).toBe(end.text);
});
