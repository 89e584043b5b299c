import { type Component, createSignal } from "solid-js";

export const INSPECTOR_PANEL = "inspector";

const [activePanel, showPanel] = createSignal(INSPECTOR_PANEL);
export { activePanel, showPanel };

export type DialogComponent = Component<{ close: () => void }>;

const [openedDialog, setOpenedDialog] = createSignal<DialogComponent>();
export { openedDialog };

/** Shows a component that renders a `Dialog`. Keys and commands wait until it calls `close`. */
export function openDialog(dialog: DialogComponent): void {
  setOpenedDialog(() => dialog);
}

export function closeDialog(): void {
  setOpenedDialog(undefined);
}
