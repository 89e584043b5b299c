import { InputError, messageOf } from "#core/errors.ts";
import { createSignal, untrack } from "solid-js";

export interface Notice {
  readonly tone: "info" | "warning" | "error";
  readonly text: string;
  readonly since: number;
}

const [notices, setNotices] = createSignal<readonly Notice[]>([]);
export { notices };

const SECONDS_SHOWN = { info: 4, warning: 10, error: 12 };

/** Core's messages start in lower case, so that a place can stand in front of them. */
export function asSentence(text: string): string {
  const startsWithFileName = /^[^\s:]+\.\w+[\s:]/.test(text);
  const capitalised = startsWithFileName ? text : text.charAt(0).toUpperCase() + text.slice(1);
  return /[.!?…]$/.test(text) ? capitalised : `${capitalised}.`;
}

export function dismissNotice(notice: Notice): void {
  setNotices((shown) => shown.filter((other) => other !== notice));
}

/** Once the user has gone on, an error stays only as long as it takes to read. */
export function retireErrors(): void {
  for (const notice of untrack(notices).filter(({ tone }) => tone === "error")) {
    setTimeout(() => dismissNotice(notice), notice.since + 1000 * SECONDS_SHOWN.info - performance.now());
  }
}

export function notify(text: string, tone: Notice["tone"] = "info"): void {
  const notice = { tone, text: asSentence(text), since: performance.now() };
  setNotices((shown) => [...shown.filter((other) => other.text !== notice.text).slice(-2), notice]);
  setTimeout(() => dismissNotice(notice), 1000 * SECONDS_SHOWN[tone]);
}

/** A sentence for the user. Anything but an InputError is a fault of ours, and is logged too. */
export function explain(error: unknown): string {
  if (error instanceof InputError) return asSentence(error.message);
  console.error(error);
  return asSentence(`Batten could not do that: ${messageOf(error)}`);
}

export function reportError(error: unknown): void {
  notify(explain(error), "error");
}

/** Runs a user's action, and reports what it throws or rejects with. */
export function attempt(action: () => unknown): void {
  try {
    const result = action();
    if (result instanceof Promise) result.catch(reportError);
  } catch (error) {
    reportError(error);
  }
}
