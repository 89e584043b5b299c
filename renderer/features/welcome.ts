import type { Command } from "../commands/command.ts";
import type { Feature } from "../feature.ts";
import { EXAMPLES } from "../welcome/examples.ts";
import { Welcome } from "../welcome/welcome.tsx";

const items = EXAMPLES.map(({ title, open }): Command => ({
  id: `example.${title}`,
  label: title,
  group: "open",
  run: open,
}));

export default {
  commands: [{ id: "examples", label: "Examples", group: "open", items: () => items }],
  OverCanvas: Welcome,
} satisfies Feature;
