/** What a file in `rows/` exports as its default: one of these, or a list. */
export interface Row {
  /** Its key in the JSON. */
  readonly name: string;
  readonly work: string;
  /** What Batten is set against: a peer, or its own smaller case. */
  readonly against: string;
  /** With `atLeast` the ratio is a speed, the other's cost over Batten's. With `atMost` it is a cost, the inverse. */
  readonly target: { readonly atLeast: number } | { readonly atMost: number };
  /** Throws if the two sides' answers differ. With `quick` it ends within about 20 seconds. */
  measure(options: { quick: boolean }): Costs | Promise<Costs>;
}

export interface Costs {
  readonly batten: number;
  readonly other: number;
  /** Seconds if left out. */
  readonly unit?: "s" | "MB";
}

export type Outcome = Omit<Row, "measure"> & ({ readonly costs: Costs } | { readonly error: string });

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * Processor time, collection of garbage included, so that other programs on the machine count for little. Asking for it
 * is a system call, which would weigh on short work, so it is asked less and less often.
 */
function secondsOf(work: () => unknown, least: number): number {
  const start = process.cpuUsage();
  for (let calls = 0; ;) {
    for (const until = Math.ceil(1.5 * calls + 0.5); calls < until; calls++) work();
    const { user, system } = process.cpuUsage(start);
    if (user + system >= least * 1e6) return (user + system) / 1e6 / calls;
  }
}

/** Warms both sides up, runs them in turns, and gives each one's median time for one of the `items` in a call. */
export function race(
  sides: { batten(): unknown; other(): unknown },
  { quick, items = 1 }: { quick: boolean; items?: number },
): Costs {
  const rounds = Array.from({ length: quick ? 6 : 16 }, () =>
    [sides.batten, sides.other].map((side) => secondsOf(side, 0.2) / items),
  );
  const [batten, other] = [0, 1].map((side) => median(rounds.slice(1).map((round) => round[side])));
  return { batten, other };
}

export function agree(what: string, batten: ArrayLike<number>, other: ArrayLike<number>, within: number): void {
  if (batten.length !== other.length)
    throw new Error(`${what}: Batten gives ${batten.length} values, the other ${other.length}`);
  for (let i = 0; i < batten.length; i++) {
    if (!(Math.abs(batten[i] - other[i]) <= within))
      throw new Error(`${what} ${i}: Batten gives ${batten[i]}, the other ${other[i]}`);
  }
}

/** The same numbers in [0, 1) on every run. */
export function seededRandom(seed = 1): () => number {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}
