import { Tooltip } from "@kobalte/core/tooltip";
import { type JSX, Show } from "solid-js";
import { Dynamic } from "solid-js/web";
import type { Command, Icon } from "../commands/command.ts";
import { displayChord, passedOn } from "../commands/keys.ts";
import { findCommand, isEnabled, runCommand } from "../commands/table.ts";
import { attempt } from "../state/notices.ts";

interface ButtonProps {
  /** What it throws or rejects with is shown to the user. */
  onClick(): unknown;
  children: JSX.Element;
  icon?: Icon;
  primary?: boolean;
  disabled?: boolean;
}

/** A click leaves the focus where it was, so that Enter and Space still reach the tool. A field is left, and so kept. */
function keepFocus(event: MouseEvent): void {
  if (!(document.activeElement instanceof HTMLInputElement)) event.preventDefault();
}

export function Button(props: ButtonProps): JSX.Element {
  // A tool must not go ahead with the old value of a field whose new one was refused.
  const click: JSX.EventHandler<HTMLButtonElement, MouseEvent> = ({ currentTarget }) => {
    const mistake = currentTarget.closest(".tool-options")?.querySelector<HTMLElement>("[aria-invalid=true]");
    if (mistake && props.primary) mistake.focus();
    else attempt(props.onClick);
  };
  return (
    <button
      type="button"
      class="button"
      classList={{ primary: props.primary }}
      disabled={props.disabled}
      onMouseDown={keepFocus}
      onClick={click}
    >
      <Dynamic component={props.icon} size={14} />
      {props.children}
    </button>
  );
}

interface IconButtonProps {
  /** Its accessible name and tooltip. */
  label: string;
  icon: Icon;
  onClick(): unknown;
  pressed?: boolean;
  disabled?: boolean;
  chord?: string;
  hint?: string;
  size?: number;
  placement?: "top" | "right" | "bottom" | "left";
}

export function IconButton(props: IconButtonProps): JSX.Element {
  return (
    <Tooltip placement={props.placement ?? "bottom"} gutter={8} openDelay={400} closeDelay={0}>
      <Tooltip.Trigger
        type="button"
        class="icon-button"
        aria-label={props.label}
        aria-pressed={props.pressed}
        disabled={props.disabled}
        onMouseDown={keepFocus}
        onClick={() => attempt(props.onClick)}
      >
        <Dynamic component={props.icon} size={props.size ?? 16} />
      </Tooltip.Trigger>
      <Tooltip.Portal>
        <Tooltip.Content class="tooltip" onEscapeKeyDown={(event) => event.defaultPrevented || passedOn.add(event)}>
          {props.label}
          <Show when={props.chord}>{(chord) => <kbd>{displayChord(chord())}</kbd>}</Show>
          <Show when={props.hint}>
            <p>{props.hint}</p>
          </Show>
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip>
  );
}

/** A command's icon, with its tooltip, key and state. */
export function CommandIcon(props: { id: string } & Pick<IconButtonProps, "size" | "placement">): JSX.Element {
  const command = (): Command => findCommand(props.id)!;
  return (
    <IconButton
      {...props}
      label={command().label}
      icon={command().icon!}
      chord={command().keys?.[0]}
      hint={command().hint}
      pressed={command().checked?.()}
      disabled={!isEnabled(command())}
      onClick={() => runCommand(props.id)}
    />
  );
}

/** A command as a button with words: its label, unless children are given. */
export function CommandButton(props: { id: string; primary?: boolean; children?: JSX.Element }): JSX.Element {
  return (
    <Show when={findCommand(props.id)}>
      {(command) => (
        <Button primary={props.primary} disabled={!isEnabled(command())} onClick={() => runCommand(props.id)}>
          {props.children ?? command().label}
        </Button>
      )}
    </Show>
  );
}
