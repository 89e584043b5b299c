import type { DxfVersion } from "../options.ts";

function legalName(name: string, version: DxfVersion): string {
  if (version === "r12") {
    const unaccented = name.trim().normalize("NFKD").replace(/\p{M}/gu, "");
    return unaccented.toUpperCase().replace(/[^A-Z0-9$_-]/gu, "_");
  }
  // The caret is legal in a name, but DXF spells control characters with it.
  return name.replace(/[<>/\\":;?*|,=`^\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu, "_").trim();
}

/** Names that AutoCAD takes, which differ in more than letter case. A name that is legal already is kept first. */
export function legalLayerNames(names: readonly string[], version: DxfVersion): string[] {
  const longest = version === "r12" ? 31 : 255;
  const cut = (name: string, length: number): string =>
    name
      .slice(0, length)
      .replace(/\p{Cs}$/u, "")
      .trimEnd();
  const wanted = names.map((name) => cut(legalName(name, version), longest) || legalName("Layer", version));
  const indices = [...names.keys()].sort((a, b) => Number(wanted[a] !== names[a]) - Number(wanted[b] !== names[b]));
  const lastNumber = new Map<string, number>();
  const result: string[] = [];
  for (const index of indices) {
    const stem = wanted[index];
    let name = stem;
    while (lastNumber.has(name.toUpperCase())) {
      const number = lastNumber.get(stem.toUpperCase())! + 1;
      lastNumber.set(stem.toUpperCase(), number);
      name = `${cut(stem, longest - `_${number}`.length)}_${number}`;
    }
    lastNumber.set(name.toUpperCase(), 1);
    result[index] = name;
  }
  return result;
}
