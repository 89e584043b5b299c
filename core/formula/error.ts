import { InputError } from "../errors.ts";

/** A stretch of a formula's text: `from` is its first character's index, `to` the index after its last. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** A fault in a formula, with the stretch of text to mark. */
export class FormulaError extends InputError implements Stretch {
  /** The message without the place, for where the place is shown by a mark. */
  readonly reason: string;
  readonly from: number;
  readonly to: number;

  constructor(reason: string, { from, to }: Stretch) {
    super(`${reason} (at character ${from + 1})`);
    this.reason = reason;
    this.from = from;
    this.to = to;
  }
}
