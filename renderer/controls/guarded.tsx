import { type Component, createEffect, ErrorBoundary, type JSX, on } from "solid-js";
import { committed } from "../state/document.ts";
import { explain } from "../state/notices.ts";
import { selection } from "../state/selection.ts";

/** Keeps a fault in one part of the window from reaching the rest. It tries again after the next edit or selection. */
export function Guarded(props: { View: Component }): JSX.Element {
  const fallback = (error: unknown, retry: () => void): JSX.Element => {
    createEffect(on([committed, selection], retry, { defer: true }));
    return (
      <p class="fault padded" role="alert">
        {explain(error)}
      </p>
    );
  };
  return (
    <ErrorBoundary fallback={fallback}>
      <props.View />
    </ErrorBoundary>
  );
}
