import { type App, expect, test as base } from "./app.ts";

export { expect };

type Point = readonly [number, number];
type Key = "Shift" | "Control" | "Alt";

/** A drawing as a file holds it. Shapes get the ids a, b, c, … and lie on one layer unless they say otherwise. */
export function project(shapes: object[], fields: object = {}) {
  const named = shapes.map((shape, i) => ({
    id: i < 26 ? String.fromCharCode(97 + i) : `n${i}`,
    layer: "main",
    ...shape,
  }));
  return { format: "batten", version: 1, layers: [{ id: "main", name: "Main" }], shapes: named, ...fields };
}

/** The same value with each number in it matched to six decimals. */
export function near(value: any): any {
  if (typeof value === "number") return expect.closeTo(value, 6);
  if (Array.isArray(value)) return value.map(near);
  return typeof value === "object"
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, near(item)]))
    : value;
}

/** Works the window as a user does, with real pointer and key events, at places given in millimetres. */
export class Sketcher {
  readonly app: App;

  constructor(app: App) {
    this.app = app;
  }

  get page() {
    return this.app.page;
  }

  get canvas() {
    return this.page.getByRole("application", { name: "Sketch" });
  }

  get prompt() {
    return this.page.getByLabel("Prompt", { exact: true });
  }

  /** A sentence about a mistake, beside a field or as a notice. */
  alert = (text: string | RegExp) => this.page.getByRole("alert").filter({ hasText: text });
  /** An input, list, checkbox or readout, by its exact label. */
  field = (label: string) => this.page.getByLabel(label, { exact: true });
  button = (name: string) => this.page.getByRole("button", { name, exact: true });

  /** The middle of the view in mm, pixels to the mm, and the canvas's place on the page. A new drawing shows x −50 to 250, y −65 to 145. */
  view() {
    return this.canvas.evaluate((element) => {
      const [x, y, scale] = (element as HTMLElement).dataset.view!.split(" ").map(Number);
      const { left, top, width, height } = element.getBoundingClientRect();
      return { x, y, scale, left, top, width, height };
    });
  }

  async toPage([x, y]: Point): Promise<[number, number]> {
    const view = await this.view();
    const [across, down] = [view.width / 2 + (x - view.x) * view.scale, view.height / 2 - (y - view.y) * view.scale];
    const inView = across >= 0 && down >= 0 && across <= view.width && down <= view.height;
    if (!inView) throw new Error(`${x}, ${y} is out of view: ${JSON.stringify(view)}`);
    return [view.left + across, view.top + down];
  }

  async #holding(key: Key | undefined, action: () => Promise<void>) {
    if (key) await this.page.keyboard.down(key);
    await action();
    if (key) await this.page.keyboard.up(key);
  }

  async move(to: Point) {
    await this.page.mouse.move(...(await this.toPage(to)));
  }

  /** Points snap, so multiples of 5 mm are exact in a new drawing. With "Control" they do not. */
  click(at: Point, key?: Key) {
    return this.#holding(key, async () => this.page.mouse.click(...(await this.toPage(at))));
  }

  async clicks(...points: Point[]) {
    for (const point of points) await this.click(point);
  }

  async doubleClick(at: Point) {
    await this.page.mouse.dblclick(...(await this.toPage(at)));
  }

  async rightClick(at: Point) {
    await this.page.mouse.click(...(await this.toPage(at)), { button: "right" });
  }

  /** `meanwhile` runs before the button is released. */
  drag(from: Point, to: Point, { key, meanwhile }: { key?: Key; meanwhile?: () => Promise<unknown> } = {}) {
    return this.#holding(key, async () => {
      const [start, end] = [await this.toPage(from), await this.toPage(to)];
      await this.page.mouse.move(...start);
      await this.page.mouse.down();
      await this.page.mouse.move(...end, { steps: 3 });
      await meanwhile?.();
      await this.page.mouse.up();
    });
  }

  /** "Mod" is Ctrl, or ⌘ on a Mac. */
  async press(...chords: string[]) {
    for (const chord of chords) await this.page.keyboard.press(chord.replace("Mod", "ControlOrMeta"));
  }

  /** Types on the canvas, with Enter after each: "10,20", "@30<45", "12". */
  async type(...values: string[]) {
    for (const value of values) await this.page.keyboard.type(`${value}\n`);
  }

  /** Runs a command by its label, through the palette. */
  async run(label: string) {
    await this.press("Mod+k");
    const palette = this.page.getByRole("dialog", { name: "Find a command" });
    await palette.getByRole("combobox").fill(label);
    const chosen = palette.getByRole("option", { selected: true, disabled: false });
    await expect(chosen.locator(".palette-label")).toHaveText(new RegExp(`^${label.replace(/[^\w ]/g, ".")}…?$`));
    await this.press("Enter");
    await expect(palette).toBeHidden();
  }

  /** Types into a field and presses Enter. */
  async set(label: string, text: string | number) {
    await this.field(label).fill(String(text));
    await this.field(label).press("Enter");
  }

  showPanel = (title: string) => this.page.getByRole("tab", { name: title, exact: true }).click();
  undo = () => this.press("Mod+z");
  redo = () => this.press("Mod+Shift+z");

  /** Opens a file of these shapes. The view fits them. */
  async open(shapes: object[], fields: object = {}) {
    this.app.write("start.batten", project(shapes, fields));
    await this.app.open("start.batten");
  }

  /** Opens a file of these shapes in the view of a new drawing, where multiples of 5 mm lie on the grid. */
  async openAtHome(shapes: object[], fields: object = {}) {
    await this.open(shapes, fields);
    await this.run("Reset the view");
  }

  /** Exports with the dialog's first choices for this file's format, and gives the text. */
  async export(name: string) {
    await this.app.willSave(name);
    await this.press("Mod+e");
    const dialog = this.page.getByRole("dialog", { name: "Export" });
    await dialog.getByRole("radio", { name: name.split(".").at(-1)!.toUpperCase() }).check();
    await dialog.getByRole("button", { name: /^Export/ }).click();
    return (await this.app.written(name)).toString();
  }

  /** Saves, and gives the file's shapes. */
  async shapes(): Promise<any[]> {
    return (await this.app.saveAs()).shapes;
  }

  /** Waits until the canvas has been painted. */
  painted() {
    return this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  }
}

export const test = base.extend<{ sketcher: Sketcher }>({
  sketcher: ({ app }, use) => use(new Sketcher(app)),
});
