import { demand, onlyKeys, strict } from "./strict.js";

const OPTIONS = ["id", "label", "type", "role", "enabled", "checked", "accelerator", "registerAccelerator"];
const MODIFIER = /^(CmdOrCtrl|Cmd|Ctrl|Alt|Shift)$/;
const KEY =
  /^([!-*,-~]|F\d\d?|Plus|Space|Tab|Backspace|Delete|Insert|Enter|Escape|Esc|Up|Down|Left|Right|Home|End|Page(Up|Down))$/;

function buildItem({ submenu, click, ...options }) {
  onlyKeys("a menu item", options, OPTIONS);
  demand(options.label || options.role || options.type === "separator", "a menu item needs a label, role or type");
  demand(!(options.role && click), "a role ignores click");
  if (options.accelerator !== undefined) {
    const parts = options.accelerator.split("+");
    const valid = KEY.test(parts.pop()) && parts.every((part) => MODIFIER.test(part));
    demand(valid, `"${options.accelerator}" is not an accelerator`);
    demand(options.registerAccelerator === false, "an accelerator that acts is not modelled");
  }
  return { enabled: true, label: "", ...options, click, submenu: submenu && Menu.buildFromTemplate(submenu) };
}

let applicationMenu = null;

/** A test replaces this to see a menu, as it does on real Electron. */
const prototype = { popup: (options) => onlyKeys("popup", options, ["window", "frame"]) };

export const Menu = strict("Menu", {
  prototype,
  buildFromTemplate: (template) => ({ __proto__: prototype, items: template.map(buildItem) }),
  getApplicationMenu: () => applicationMenu,
  setApplicationMenu(menu) {
    demand(
      menu.items.every((item) => item.submenu || item.role),
      "each item of the menu bar needs a submenu",
    );
    applicationMenu = menu;
  },
});
