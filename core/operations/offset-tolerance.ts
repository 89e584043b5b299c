/** An offset is itself an approximation. It may take this share of an export's tolerance, and leaves the writer the rest. */
export const OFFSET_SHARE = 0.25;
