/** Reads binary STL as a slicer would: triangles join where their corners' bytes are equal. */
export function inspectStl(file: Uint8Array) {
  const view = new DataView(file.buffer, file.byteOffset, file.byteLength);
  const count = view.getUint32(80, true);
  if (file.length !== 84 + 50 * count) throw new Error(`${count} triangles do not fill ${file.length} bytes`);
  const edges = new Map<string, number>();
  const vertices = new Map<string, number[]>();
  let [volume, wrongNormals] = [0, 0];
  for (let i = 0; i < count; i++) {
    const at = (k: number) => 84 + 50 * i + 4 * k;
    const [normal, a, b, c] = [0, 3, 6, 9].map((k) => [0, 1, 2].map((axis) => view.getFloat32(at(k + axis), true)));
    const keys = [3, 6, 9].map((k) => [0, 1, 2].map((axis) => view.getUint32(at(k + axis))).join());
    for (const [k, key] of keys.entries()) {
      vertices.set(key, [a, b, c][k]);
      const edge = `${key} ${keys[(k + 1) % 3]}`;
      edges.set(edge, (edges.get(edge) ?? 0) + 1);
    }
    const wound = [0, 1, 2].map((axis) => {
      const [p, q] = [(axis + 1) % 3, (axis + 2) % 3];
      return (b[p] - a[p]) * (c[q] - a[q]) - (b[q] - a[q]) * (c[p] - a[p]);
    });
    volume += wound.reduce((sum, value, axis) => sum + value * a[axis], 0) / 6;
    const agreement = wound.reduce((sum, value, axis) => sum + value * normal[axis], 0);
    if (agreement < 0.999 * Math.hypot(...wound)) wrongNormals++;
  }
  const unmatched = [...edges].filter(
    ([edge, uses]) => uses !== 1 || edges.get(edge.split(" ").reverse().join(" ")) !== 1,
  );
  return {
    count,
    volume,
    wrongNormals,
    /** Edges that are not used just once each way. */
    leaks: unmatched.length,
    euler: vertices.size - edges.size / 2 + count,
    vertices: [...vertices.values()],
  };
}
