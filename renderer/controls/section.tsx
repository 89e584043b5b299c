import { createUniqueId, type JSX } from "solid-js";

/** A titled block of a panel. `actions` are icon buttons beside the title. */
export function Section(props: { title: string; actions?: JSX.Element; children?: JSX.Element }): JSX.Element {
  const id = createUniqueId();
  return (
    <section class="section" role="group" aria-labelledby={id}>
      <header>
        <h2 id={id}>{props.title}</h2>
        {props.actions}
      </header>
      {props.children}
    </section>
  );
}

/** A figure that can be read and copied, but not changed. Tests find it by its label. */
export function Readout(props: {
  label: string;
  tone?: "success" | "warning" | "danger";
  children: JSX.Element;
}): JSX.Element {
  return (
    <div class="field readout">
      <span class="field-label" aria-hidden="true">
        {props.label}
      </span>
      <output aria-label={props.label} aria-live="off" class={props.tone}>
        {props.children}
      </output>
    </div>
  );
}

/** A sentence of advice. */
export function Note(props: { tone?: "success" | "warning" | "danger"; children: JSX.Element }): JSX.Element {
  return <p class={`note ${props.tone ?? ""}`}>{props.children}</p>;
}

export function ButtonRow(props: { children: JSX.Element }): JSX.Element {
  return <div class="button-row">{props.children}</div>;
}
