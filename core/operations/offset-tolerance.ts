/** An offset is itself an approximation. It takes this share of an export's tolerance, and the writer the rest. */
export const OFFSET_SHARE = 0.25;
