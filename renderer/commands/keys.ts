const IS_MAC = /Mac/.test(navigator.platform);

export function holdsMod(event: KeyboardEvent | MouseEvent): boolean {
  return IS_MAC ? event.metaKey : event.ctrlKey;
}

/** The event as a command's `keys` spell it. Digits go by position, letters and signs by what they type. */
export function chordOf(event: KeyboardEvent): string {
  const digit = /^Digit(\d)$/.exec(event.code)?.[1];
  const isForeignLetter = /^Key/.test(event.code) && /^[^\x20-\x7e]$/.test(event.key);
  const typed = isForeignLetter ? event.code.slice(3) : event.key;
  const key = digit ?? (typed.length === 1 ? typed.toUpperCase() : typed);
  const shiftCounts = key.length > 1 || /[A-Z\d]/.test(key);
  const held = [holdsMod(event) && "Mod", event.altKey && "Alt", event.shiftKey && shiftCounts && "Shift"];
  return [...held.filter(Boolean), key].join("+");
}

const MAC_NAMES: Record<string, string> = { "Mod+": "⌘", "Alt+": "⌥", "Shift+": "⇧" };

export function displayChord(chord: string): string {
  const short = chord.replace("Delete", "Del").replace("Escape", "Esc");
  return IS_MAC ? short.replace(/(Mod|Alt|Shift)\+/g, (name) => MAC_NAMES[name]) : short.replace("Mod", "Ctrl");
}

export function isTextField(target: EventTarget | null): boolean {
  if (target instanceof HTMLTextAreaElement) return true;
  return target instanceof HTMLInputElement && !["checkbox", "radio", "range", "color", "button"].includes(target.type);
}

/** Presses of Esc that only closed a tooltip, and so are still meant for the tool. */
export const passedOn = new WeakSet<KeyboardEvent>();
