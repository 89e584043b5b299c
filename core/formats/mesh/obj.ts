import type { Mesh } from "../../surfaces/mesh.ts";
import { MM_PER_UNIT, type Unit } from "../../units.ts";
import { decimal, TextOutput } from "../output.ts";

/** A mesh, or a polyline given as x, y, z of each point. */
export type ObjPart = { readonly name: string } & (Mesh | { readonly coords: Float64Array });

/** Wavefront OBJ: an object for each part, with quads on shared vertices, or a line. The axes are unchanged. */
export function writeObj(parts: readonly ObjPart[], units: Unit): Uint8Array<ArrayBuffer> {
  const output = new TextOutput();
  output.write(`# Batten, units ${units}\n`);
  const length = (value: number): string => decimal(value / MM_PER_UNIT[units]);
  let first = 1;
  for (const part of parts) {
    const { coords } = part;
    // A space would split the name, # would start a comment, and a final backslash would join the next line to it.
    output.write(`o ${part.name.replace(/[\s\p{Cc}#\\]+/gu, "_") || "model"}\n`);
    for (let i = 0; i < coords.length; i += 3) {
      output.write(`v ${length(coords[i])} ${length(coords[i + 1])} ${length(coords[i + 2])}\n`);
    }
    const writeFaces = (indices: Uint32Array, corners: number): void => {
      for (let i = 0; i < indices.length; i += corners) {
        let line = "f";
        for (let k = 0; k < corners; k++) line += ` ${first + indices[i + k]}`;
        output.write(`${line}\n`);
      }
    };
    if ("quads" in part) {
      writeFaces(part.quads, 4);
      writeFaces(part.triangles, 3);
    } else {
      // A line for each chord: some readers take only two vertices from one, or only short lines of text.
      for (let i = 1; i < coords.length / 3; i++) output.write(`l ${first + i - 1} ${first + i}\n`);
    }
    first += coords.length / 3;
  }
  return output.finish();
}
