import { boxOfEntry, type IndexedShape, longerSideOf } from "#core/drawing/spatial-index.ts";
import { boxCenter } from "#core/geometry/box.ts";
import { toScreen, type View } from "../state/view.ts";
import { type Pen, Tracer } from "./trace.ts";

/** A miniature is traced this many pixels across, so it is true at any size up to that. */
const TRACED_SIZE = 128;
/** In a crowded view a small cubic is a few chords within this many pixels, which rasterise much sooner. */
const CHORD_TOLERANCE = 0.5;
const MOST_CHORDS = 4;

const [MOVE, LINE, CUBIC, CLOSE] = [0, 1, 2, 3];
const COMMAND_LENGTHS = [3, 3, 8, 1];
const HEAD_LENGTH = 3;

/**
 * A shape's centre and size in mm, then the pen's commands, each followed by its numbers, in traced pixels from the
 * centre. It serves at any zoom. With thousands of shapes, reading one such array is much quicker than visiting the
 * objects of each piece, which lie all over the memory.
 */
export type Miniature = readonly number[];

class Recorder implements Pen {
  readonly numbers: number[];

  constructor(head: number[]) {
    this.numbers = head;
  }

  moveTo(x: number, y: number): void {
    this.numbers.push(MOVE, x, y);
  }

  lineTo(x: number, y: number): void {
    this.numbers.push(LINE, x, y);
  }

  quadraticCurveTo(x1: number, y1: number, x: number, y: number): void {
    const [x0, y0] = this.numbers.slice(-2);
    this.bezierCurveTo((x0 + 2 * x1) / 3, (y0 + 2 * y1) / 3, (x + 2 * x1) / 3, (y + 2 * y1) / 3, x, y);
  }

  /** n chords stray at most ¾·d/n², where d is the control points' greatest second difference. √(¾·d) is kept. */
  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const { numbers } = this;
    const [x0, y0] = [numbers[numbers.length - 2], numbers[numbers.length - 1]];
    const first = (x0 - 2 * x1 + x2) ** 2 + (y0 - 2 * y1 + y2) ** 2;
    const second = (x1 - 2 * x2 + x) ** 2 + (y1 - 2 * y2 + y) ** 2;
    numbers.push(CUBIC, Math.sqrt(0.75 * Math.sqrt(Math.max(first, second))), x1, y1, x2, y2, x, y);
  }

  closePath(): void {
    this.numbers.push(CLOSE);
  }
}

const miniatures = new WeakMap<IndexedShape, Miniature>();

const fits = (pixelsAcross: number): boolean => pixelsAcross >= 1 && pixelsAcross <= TRACED_SIZE;

/** Undefined for a shape that is large at this scale, or under a pixel. */
export function miniatureOf(entry: IndexedShape, scale: number): Miniature | undefined {
  const known = miniatures.get(entry);
  if (known) return fits(known[2] * scale) ? known : undefined;
  const size = longerSideOf(entry);
  if (!fits(size * scale)) return undefined;
  const box = boxOfEntry(entry);
  const center = boxCenter(box);
  const recorder = new Recorder([center[0], center[1], size]);
  const tracer = new Tracer({ center, scale: TRACED_SIZE / size, width: 0, height: 0 });
  for (const contour of entry.contours) tracer.contour(recorder, contour, box);
  const trimmed = recorder.numbers.slice();
  miniatures.set(entry, trimmed);
  return trimmed;
}

/** One coordinate of the cubic whose command stands at `i`; `i + 1` gives the other. */
function cubicAt(numbers: Miniature, i: number, t: number): number {
  const s = 1 - t;
  return s * s * (s * numbers[i - 2] + 3 * t * numbers[i + 2]) + t * t * (3 * s * numbers[i + 4] + t * numbers[i + 6]);
}

export function traceMiniature(pen: Pen, numbers: Miniature, view: View): void {
  const zoom = (numbers[2] * view.scale) / TRACED_SIZE;
  const [centerX, centerY] = toScreen([numbers[0], numbers[1]], view);
  const x = (i: number): number => centerX + zoom * numbers[i];
  const y = (i: number): number => centerY + zoom * numbers[i + 1];
  const fineness = Math.sqrt(zoom / CHORD_TOLERANCE);
  for (let i = HEAD_LENGTH; i < numbers.length; i += COMMAND_LENGTHS[numbers[i]]) {
    const command = numbers[i];
    if (command === MOVE) pen.moveTo(x(i + 1), y(i + 1));
    else if (command === LINE) pen.lineTo(x(i + 1), y(i + 1));
    else if (command === CLOSE) pen.closePath();
    else if (numbers[i + 1] * fineness > MOST_CHORDS) {
      pen.bezierCurveTo(x(i + 2), y(i + 2), x(i + 4), y(i + 4), x(i + 6), y(i + 6));
    } else {
      const chords = Math.ceil(numbers[i + 1] * fineness);
      for (let k = 1; k < chords; k++) {
        const t = k / chords;
        pen.lineTo(centerX + zoom * cubicAt(numbers, i, t), centerY + zoom * cubicAt(numbers, i + 1, t));
      }
      pen.lineTo(x(i + 6), y(i + 6));
    }
  }
}
