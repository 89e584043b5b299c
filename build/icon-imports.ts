import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { normalizePath, type Plugin } from "vite";

const FOLDER = join(createRequire(import.meta.url).resolve("lucide-solid"), "../../esm");

function filesByName(): Map<string, string> {
  const index = readFileSync(join(FOLDER, "lucide-solid.mjs"), "utf8");
  const files = new Map<string, string>();
  for (const [, names, file] of index.matchAll(/^export \{(.*)\} from '(.*)'/gm)) {
    for (const [, name] of names.matchAll(/default as (\w+)/g)) files.set(name, normalizePath(join(FOLDER, file)));
  }
  return files;
}

/** Imports each icon from its own prebuilt file. The package's index would load two thousand of them. */
export function iconImports(): Plugin {
  const files = filesByName();
  function importOf(specifier: string): string {
    const [name, local = name] = specifier.split(/\s+as\s+/);
    const file = files.get(name);
    return file ? `import ${local} from ${JSON.stringify(file)};` : `import { ${specifier} } from "lucide-solid";`;
  }
  return {
    name: "icon-imports",
    transform: {
      filter: { id: { exclude: /node_modules/ }, code: "lucide-solid" },
      handler: (code) => ({
        code: code.replace(/import \{([^}]*)\} from "lucide-solid";/g, (_, list: string) =>
          (list.match(/\w+(\s+as\s+\w+)?/g) ?? []).map(importOf).join(" "),
        ),
        map: null,
      }),
    },
  };
}
