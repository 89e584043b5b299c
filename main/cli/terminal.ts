export interface Terminal {
  out(text: string): void;
  error(text: string): void;
}

export const STATUS = { done: 0, badInput: 1, badUsage: 2, problems: 3 } as const;

/** Text from a file may hold line ends and escape sequences, which must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ");
}

/** One line on standard error. */
export function tell(terminal: Terminal, message: string): void {
  terminal.error(`batten: ${printable(message)}\n`);
}

/** A figure for reading rather than for scripts. */
export function figure(value: number): string {
  return String(Number(Math.abs(value) < 1e-9 ? 0 : value.toPrecision(7)));
}
