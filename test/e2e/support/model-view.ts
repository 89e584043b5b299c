import { expect, type Sketcher } from "./sketcher.ts";

/** Works the 3D view as a user does, at places given in millimetres. */
export function modelView(sketcher: Sketcher) {
  const { page } = sketcher;
  const picture = page.getByRole("application", { name: "3D view" });
  const camera = async () => JSON.parse((await picture.getAttribute("data-camera"))!);

  async function toPage(point: number[]): Promise<[number, number]> {
    const box = (await picture.boundingBox())!;
    await expect.poll(async () => Math.abs((await camera()).width - box.width)).toBeLessThan(1);
    const { target, turn, tilt, scale, width, height } = await camera();
    const [x, y, z] = point.map((value, axis) => value - target[axis]);
    const [round, up] = [turn, tilt].map((degrees) => (degrees * Math.PI) / 180);
    const across = x * Math.cos(round) + y * Math.sin(round);
    const above = (y * Math.cos(round) - x * Math.sin(round)) * Math.sin(up) + z * Math.cos(up);
    return [box.x + width / 2 + scale * across, box.y + height / 2 - scale * above];
  }

  async function dragBy([x, y]: number[], [dx, dy]: number[], meanwhile?: () => Promise<unknown>) {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + dx, y + dy, { steps: 3 });
    await meanwhile?.();
    await page.mouse.up();
  }

  /** The red, green and blue that the screen shows in a square of pixels round a point. */
  async function colorsAround(point: number[], side = 1): Promise<number[][]> {
    const [x, y] = (await toPage(point)).map((value) => Math.round(value - side / 2));
    await sketcher.painted();
    const png = await page.screenshot({ clip: { x, y, width: side, height: side } });
    return page.evaluate(
      async (bytes) => {
        const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
        context.drawImage(image, 0, 0);
        const { data } = context.getImageData(0, 0, image.width, image.height);
        return Array.from({ length: data.length / 4 }, (_, i) => [...data.subarray(4 * i, 4 * i + 3)]);
      },
      [...png],
    );
  }

  /** Exports the active model through the dialog, and gives the file. */
  async function exportAs(name: string, choose?: () => Promise<unknown>) {
    await sketcher.run("Export 3D");
    const dialog = page.getByRole("dialog", { name: "Export 3D" });
    await choose?.();
    await dialog.getByRole("radio", { name: name.slice(-3).toUpperCase() }).check();
    await sketcher.app.willSave(name);
    await dialog.getByRole("button", { name: "Export", exact: true }).click();
    await expect(dialog).toBeHidden();
    return sketcher.app.written(name);
  }

  async function lookFrom(side: string) {
    await sketcher.button("Standard views").click();
    await page.getByRole("menuitem", { name: `${side} view` }).click();
    await expect(sketcher.button("Standard views")).toHaveText(side);
    await expect(page.getByRole("menu")).toBeHidden();
  }

  const saved = async (): Promise<any[]> => (await sketcher.app.saveAs()).models ?? [];
  return { picture, camera, toPage, dragBy, colorsAround, exportAs, lookFrom, saved };
}
