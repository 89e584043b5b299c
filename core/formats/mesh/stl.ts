import { forEachTriangle, type Mesh } from "../../surfaces/mesh.ts";
import { cross3, normalize3, subtract3, vertexAt } from "../../surfaces/vector.ts";
import { MM_PER_UNIT, type Unit } from "../../units.ts";

const HEADER_BYTES = 80;
const TRIANGLE_BYTES = 50;

/**
 * Binary STL. Its readers join triangles by their single-precision corners, so a triangle with two corners in one
 * place, as at a crease or a pole, is left out: its neighbours then meet edge to edge.
 */
export function writeStl(meshes: readonly Mesh[], units: Unit): Uint8Array<ArrayBuffer> {
  const most = meshes.reduce((sum, { quads, triangles }) => sum + quads.length / 2 + triangles.length / 3, 0);
  const bytes = new Uint8Array(HEADER_BYTES + 4 + TRIANGLE_BYTES * most);
  const view = new DataView(bytes.buffer);
  // A header that starts with "solid" would be taken for text STL.
  bytes.set(new TextEncoder().encode(`Batten binary STL, units ${units}`.padEnd(HEADER_BYTES)));
  let count = 0;
  for (const mesh of meshes) {
    // Adding 0 turns −0 into 0, for readers that compare bytes.
    const coords = mesh.coords.map((value) => Math.fround(value / MM_PER_UNIT[units]) + 0);
    const same = (a: number, b: number): boolean =>
      coords[3 * a] === coords[3 * b] &&
      coords[3 * a + 1] === coords[3 * b + 1] &&
      coords[3 * a + 2] === coords[3 * b + 2];
    forEachTriangle(mesh, (i, j, k) => {
      if (same(i, j) || same(j, k) || same(k, i)) return;
      const [a, b, c] = [vertexAt(coords, i), vertexAt(coords, j), vertexAt(coords, k)];
      let at = HEADER_BYTES + 4 + TRIANGLE_BYTES * count++;
      for (const point of [normalize3(cross3(subtract3(b, a), subtract3(c, a))), a, b, c]) {
        for (let axis = 0; axis < 3; axis++, at += 4) view.setFloat32(at, point[axis], true);
      }
    });
  }
  view.setUint32(HEADER_BYTES, count, true);
  return bytes.subarray(0, HEADER_BYTES + 4 + TRIANGLE_BYTES * count);
}

export function stlTriangleCount(file: Uint8Array): number {
  return (file.length - HEADER_BYTES - 4) / TRIANGLE_BYTES;
}
