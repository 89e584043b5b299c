import { resolve } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { fileArgument } from "../../../../main/desktop/file-argument.ts";
import { menuTemplate } from "../../../../main/desktop/menu.ts";
import { placeOnScreen } from "../../../../main/desktop/place.ts";

// Loading the real package from Node would start its download.
vi.mock("electron", () => ({}));

test("the file is found among switches, packaged or not", () => {
  expect(fileArgument(["batten", "--no-sandbox", "rib.batten"], false)).toBe(resolve("rib.batten"));
  expect(fileArgument(["electron", "--inspect=0", "/app", "rib.dxf"], true)).toBe(resolve("rib.dxf"));
  expect(fileArgument(["electron", "/app"], true)).toBeUndefined();
});

describe("the window's place", () => {
  const laptop = { x: 0, y: 0, width: 1366, height: 728 };
  const monitor = { x: -2560, y: 0, width: 2560, height: 1400 };
  const onMonitor = { x: -2000, y: 100, width: 1200, height: 1000 };

  test("is kept on a second screen", () => {
    expect(placeOnScreen(onMonitor, [laptop, monitor])).toEqual(onMonitor);
  });

  test("moves to the first screen, and fits it, when its own is unplugged", () => {
    expect(placeOnScreen(onMonitor, [laptop])).toEqual({ x: 83, y: 0, width: 1200, height: 728 });
    expect(placeOnScreen(undefined, [laptop])).toEqual(laptop);
  });
});

describe("the native menu", () => {
  const menus = [
    { label: "File", items: [{ id: "save", label: "Save", accelerator: "CmdOrCtrl+S" }] },
    { label: "Draw", items: [{ id: "line", label: "Nuts & bolts", accelerator: "L" }] },
    { label: "Help", items: [] },
  ];

  test("shows keys without taking them, and sends back the item's id", () => {
    const choose = vi.fn();
    const [file, draw]: any[] = menuTemplate(menus, choose, false);
    expect(file.submenu.at(-1)).toEqual({ role: "quit" });
    expect(draw.submenu[0]).toMatchObject({ label: "Nuts && bolts", accelerator: "L", registerAccelerator: false });
    draw.submenu[0].click();
    expect(choose).toHaveBeenCalledWith("line");
  });

  test("on macOS has the system's menus, and no bare key", () => {
    const template: any[] = menuTemplate(menus, () => {}, true);
    expect(template.map((menu) => menu.role ?? menu.label)).toEqual(["appMenu", "File", "Draw", "windowMenu", "help"]);
    expect(template[1].submenu[0].accelerator).toBe("CmdOrCtrl+S");
    expect(template[2].submenu[0].accelerator).toBeUndefined();
  });
});
