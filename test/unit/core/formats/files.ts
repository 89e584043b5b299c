/** Small files, spelt out tag by tag and row by row, so that no test reads only what the writers wrote. */

export type Tags = (string | number)[];

export const bytesOf = (text: string) => new TextEncoder().encode(text);
export const latin1 = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));

export const entity = (type: string, ...tags: Tags): Tags => [0, type, ...tags];

interface DxfParts {
  header?: Tags;
  layers?: Tags[];
  /** A block's first item may be the further tags of its BLOCK record. */
  blocks?: Record<string, Tags[]>;
}

export function dxfTags(entities: Tags[], { header = [], layers = [], blocks = {} }: DxfParts = {}): Tags {
  const section = (name: string, body: Tags) => [0, "SECTION", 2, name, ...body, 0, "ENDSEC"];
  const blockTags = Object.entries(blocks).flatMap(([name, body]) => [
    0,
    "BLOCK",
    2,
    name,
    ...body.flat(),
    0,
    "ENDBLK",
  ]);
  return [
    ...section("HEADER", header),
    ...section("TABLES", [0, "TABLE", 2, "LAYER", ...layers.flatMap((tags) => entity("LAYER", ...tags)), 0, "ENDTAB"]),
    ...section("BLOCKS", blockTags),
    ...section("ENTITIES", entities.flat()),
    ...[0, "EOF"],
  ];
}

export const dxfOf = (entities: Tags[], parts?: DxfParts) => `${dxfTags(entities, parts).join("\n")}\n`;

export function svgOf(body: string, root = 'width="100mm" height="100mm" viewBox="0 0 100 100"') {
  return `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${root}>${body}</svg>`;
}

export const rowsText = (rows: readonly (readonly unknown[])[], separator = " ", end = "\n") =>
  rows.map((row) => row.join(separator) + end).join("");

/** The sides of a 12 % NACA four-digit section on a chord of 1, each from the nose to the blunt trailing edge. */
export function nacaSides(count: number, camber = 0): [number, number][][] {
  return [1, -1].map((side) =>
    Array.from({ length: count }, (_, i) => {
      const x = (1 - Math.cos((Math.PI * i) / (count - 1))) / 2;
      const half = 0.6 * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1015 * x ** 4);
      const middle = x < 0.4 ? (camber / 0.16) * (0.8 * x - x * x) : (camber / 0.36) * (0.2 + 0.8 * x - x * x);
      return [Number(x.toFixed(6)), Number((middle + side * half).toFixed(6)) + 0];
    }),
  );
}
