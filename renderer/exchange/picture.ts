import { roughBounds } from "#core/geometry/bounds.ts";
import { type Box, boxCenter, boxSize } from "#core/geometry/box.ts";
import { startOf } from "#core/geometry/contour.ts";
import { pointAt } from "#core/geometry/piece.ts";
import type { Point } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";

/** A drawing reduced to what a preview shows, cheap to send from a worker. Places are taken from the box's centre. */
export interface Picture {
  readonly box: Box;
  /** By colour, polylines as x, y, x, y, …; NaN, NaN starts another. */
  readonly strokes: ReadonlyMap<string, Float32Array>;
  /** Where pieces meet, unless there are too many to tell apart. */
  readonly joints: readonly Point[];
  /** The sheets of a template. */
  readonly frames: readonly Box[];
}

/** For hidden layers and dimensions, on a light or a dark ground. */
export const FAINT = "#88888888";

const MOST_JOINTS = 1500;
/** Chords for a piece as large as the whole picture. Their number falls with the square root of its size. */
const MOST_CHORDS = 96;

export class PictureMaker {
  readonly #box: Box;
  readonly #center: Point;
  readonly #strokes = new Map<string, number[]>();
  readonly #joints: Point[] = [];

  constructor(box: Box) {
    this.#box = box;
    this.#center = boxCenter(box);
  }

  add(contour: Contour, color: string): void {
    if (!this.#strokes.has(color)) this.#strokes.set(color, []);
    const stroke = this.#strokes.get(color)!;
    const put = ([x, y]: Point, isJoint: boolean): void => {
      const place: Point = [x - this.#center[0], y - this.#center[1]];
      stroke.push(place[0], place[1]);
      if (isJoint && this.#joints.length <= MOST_JOINTS) this.#joints.push(place);
    };
    const size = Math.max(...boxSize(this.#box));
    stroke.push(NaN, NaN);
    put(startOf(contour), true);
    for (const piece of contour.pieces) {
      const share = piece.type === "line" ? 0 : Math.min(1, Math.max(...boxSize(roughBounds(piece))) / size);
      const chords = Math.ceil(MOST_CHORDS * Math.sqrt(share)) || 1;
      for (let i = 1; i <= chords; i++) put(pointAt(piece, i / chords), i === chords);
    }
  }

  finish({ joints = false, frames = [] }: { joints?: boolean; frames?: readonly Box[] } = {}): Picture {
    const [x, y] = this.#center;
    return {
      box: this.#box,
      strokes: new Map([...this.#strokes].map(([color, coords]) => [color, Float32Array.from(coords)])),
      joints: joints && this.#joints.length <= MOST_JOINTS ? this.#joints : [],
      frames: frames.map((frame) => [frame[0] - x, frame[1] - y, frame[2] - x, frame[3] - y]),
    };
  }
}
