import RBush, { type BBox } from "rbush";
import { boundsOf, roughBounds } from "../../geometry/bounds.ts";
import { type Box, growBox } from "../../geometry/box.ts";
import type { Piece } from "../../geometry/types.ts";
import { toBBox } from "../stretch.ts";
import { BandTree } from "./band-tree.ts";

/** A long curve is indexed in runs of this many pieces, so that it is not near everything that it surrounds. */
const PIECES_IN_BOX = 12;
/** A `BandTree` is worth building once boxes find more neighbours than this on average, beyond a first allowance. */
const MOST_HITS_FOR_A_BOX = 24;

/** Finds which curves may come within `margin` of one: by their boxes, or in a crowd by their shapes. */
export class Neighbours {
  readonly #curves: readonly (readonly Piece[])[];
  readonly #margin: number;
  readonly #boxes: BBox[][];
  readonly #tree = new RBush<BBox & { curve: number }>();
  #hitsLeft: number;
  #bands: BandTree | undefined;

  constructor(curves: readonly (readonly Piece[])[], margin: number) {
    this.#curves = curves;
    this.#margin = margin;
    const items = curves.map((pieces, curve) =>
      Array.from({ length: Math.ceil(pieces.length / PIECES_IN_BOX) }, (_, i) => {
        const [minX, minY, maxX, maxY] = this.#boxOf(pieces.slice(i * PIECES_IN_BOX, (i + 1) * PIECES_IN_BOX));
        return { minX, minY, maxX, maxY, curve };
      }),
    );
    const all = items.flat();
    this.#boxes = items;
    this.#tree.load(all);
    this.#hitsLeft = 1000 + 3 * all.length;
  }

  #boxOf(pieces: readonly Piece[]): Box {
    return growBox(boundsOf([{ pieces, closed: false }], roughBounds), this.#margin);
  }

  /** Those after `curve` in the list, each once. With a `probe`, only those near that part of it. */
  after(curve: number, probe?: Piece): Set<number> {
    if (this.#hitsLeft < 0) return (this.#bands ??= new BandTree(this.#curves)).after(curve, 2 * this.#margin, probe);
    const found = new Set<number>();
    for (const box of probe ? [toBBox(this.#boxOf([probe]))] : this.#boxes[curve]) {
      const hits = this.#tree.search(box);
      this.#hitsLeft += MOST_HITS_FOR_A_BOX - hits.length;
      for (const item of hits) if (item.curve > curve) found.add(item.curve);
    }
    return found;
  }

  /** All that may enter the box. */
  inBox(box: Box): Set<number> {
    return new Set(this.#tree.search(toBBox(box)).map(({ curve }) => curve));
  }
}
