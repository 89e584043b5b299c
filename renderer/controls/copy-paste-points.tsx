import { ClipboardPaste, Copy } from "lucide-solid";
import type { JSX } from "solid-js";
import { host } from "../host/host.ts";
import { formatRows } from "../state/numbers.ts";
import { IconButton } from "./button.tsx";
import type { Fault } from "./field.tsx";

interface CopyPastePointsProps {
  points: readonly (readonly number[])[];
  /** Gets the clipboard's text. What it throws goes to `fault`. */
  onPaste(text: string): unknown;
  fault: Fault;
}

/** The two buttons that carry a curve's points to and from a spreadsheet. */
export function CopyPastePoints(props: CopyPastePointsProps): JSX.Element {
  const columns = (): string => ["x", "y", "z"].slice(0, props.points[0]?.length).join(", ");
  const paste = async (): Promise<void> => {
    const text = await host.readClipboard();
    props.fault.guard(() => props.onPaste(text));
  };
  return (
    <>
      <IconButton
        label="Copy points"
        icon={Copy}
        size={14}
        onClick={() => host.writeClipboard(formatRows(props.points))}
      />
      <IconButton
        label="Paste points"
        hint={`Replaces the points with ${columns()} rows from a spreadsheet.`}
        icon={ClipboardPaste}
        size={14}
        onClick={paste}
      />
    </>
  );
}
