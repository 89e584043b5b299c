import { InputError, messageOf } from "../../errors.ts";
import { enforceLimit, LIMITS } from "../../limits.ts";

/** How many brackets stay open at the end of the text. Refuses nesting that would overflow the stack later. */
function openBrackets(text: string): number {
  let depth = 0;
  let inString = false;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (inString) {
      if (character === "\\") i++;
      else if (character === '"') inString = false;
    } else if (character === '"') inString = true;
    else if (character === "]" || character === "}") depth--;
    else if (character === "[" || character === "{") enforceLimit(++depth, LIMITS.nesting, "levels of nesting");
  }
  return depth;
}

function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < position; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** V8 gives either a position, or the text around the fault in quotes. */
function positionOfFault(text: string, message: string): number {
  const position = /at position (\d+)/.exec(message);
  if (position) return Number(position[1]);
  const [, token, excerpt] =
    /^Unexpected token '(.)', (?:\.\.\.)?"(.*)"(?:\.\.\.)? is not valid JSON$/s.exec(message) ?? [];
  const start = excerpt === undefined ? -1 : text.indexOf(excerpt);
  return start < 0 ? -1 : start + (excerpt[10] === token ? 10 : excerpt.indexOf(token));
}

export function parseJson(text: string): unknown {
  if (text.trim() === "") throw new InputError("the file is empty");
  if (!text.trimStart().startsWith("{")) throw new InputError("it is not a Batten drawing");
  const open = openBrackets(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = positionOfFault(text, messageOf(error));
    if (open > 0 && (position < 0 || position >= text.trimEnd().length)) {
      throw new InputError(`the file is cut off at line ${lineAt(text, text.trimEnd().length)}`);
    }
    throw new InputError(
      `the file is damaged${position < 0 ? "" : ` at line ${lineAt(text, position)}`}: it is not valid JSON`,
    );
  }
}
