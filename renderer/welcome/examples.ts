import { openExample } from "../files/open.ts";

export interface Example {
  readonly title: string;
  text(): Promise<string>;
  open(): Promise<void>;
}

const files = import.meta.glob<string>("../../examples/*.batten", { query: "?raw", import: "default" });

export const EXAMPLES: readonly Example[] = Object.entries(files).map(([path, text]) => {
  const name = path.slice(path.lastIndexOf("/") + 1);
  const words = name.replace(".batten", "").replaceAll("-", " ");
  return { title: words[0].toUpperCase() + words.slice(1), text, open: async () => openExample(name, await text()) };
});
