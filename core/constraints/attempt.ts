import { InputError } from "../errors.ts";

/** What `work` returns, or undefined if it throws an InputError. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
