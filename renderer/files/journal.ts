import type { Drawing } from "#core/drawing/drawing.ts";
import { ShapeList } from "#core/drawing/shape-list.ts";
import { FORMAT_VERSION } from "#core/formats/batten/migrations.ts";
import type { FileRef } from "../../preload/shared/protocol.ts";

// A journal is JSON lines. Each entry holds what changed since the last, so it costs in step with the edit, and ends
// with a commit line. Whatever follows the last commit was cut short, and is ignored.

export interface Origin {
  name: string;
  file?: FileRef;
}

export interface Commit extends Origin {
  time: number;
  /** Nothing was unsaved then. */
  saved?: boolean;
}

/** A shape's rank keeps its place in the order. Null removes it. */
type ShapeRecord = [rank: number, shape: object | null];

type Line = { fields: object } | { shapes: ShapeRecord[] } | { commit: Commit };

const SHAPES_IN_LINE = 200;

const write = (line: Line): string => `${JSON.stringify(line)}\n`;

/** Whether `drawing` can be written as a change to `earlier`. */
export function follows(earlier: Drawing, drawing: Drawing): boolean {
  return drawing.shapes.isVersionOf(earlier.shapes) && drawing.unknownFields === earlier.unknownFields;
}

/** The lines of one entry, each made only when asked for. With no `earlier` drawing they begin a journal. */
export function* journalEntry(earlier: Drawing | undefined, drawing: Drawing, commit: Commit): Generator<string> {
  const { shapes, unknownFields, ...fields } = drawing;
  if (!earlier) yield write({ fields: { ...unknownFields, format: "batten", version: FORMAT_VERSION } });
  for (const [key, value] of Object.entries(fields)) {
    if (value !== earlier?.[key as keyof Drawing]) yield write({ fields: { [key]: value } });
  }
  const changes = shapes.changesSince(earlier?.shapes ?? ShapeList.of());
  for (let start = 0; start < changes.length; start += SHAPES_IN_LINE) {
    const slice = changes.slice(start, start + SHAPES_IN_LINE);
    yield write({ shapes: slice.map(({ before, after }) => [shapes.rankOf((after ?? before)!.id), after ?? null]) });
  }
  yield write({ commit });
}

function* wholeEntries(journal: string): Generator<Line> {
  let entry: Line[] = [];
  for (const text of journal.split("\n")) {
    try {
      entry.push(JSON.parse(text));
      if (!("commit" in entry.at(-1)!)) continue;
    } catch {
      return;
    }
    yield* entry;
    entry = [];
  }
}

/** The text of a `.batten` file as of the last whole entry, if that holds unsaved work. */
export function replayJournal(journal: string): (Commit & { text: string }) | undefined {
  let fields = {};
  let commit: Commit | undefined;
  const ranked = new Map<number, object | null>();
  for (const line of wholeEntries(journal)) {
    if ("fields" in line) fields = { ...fields, ...line.fields };
    else if ("shapes" in line) for (const [rank, shape] of line.shapes) ranked.set(rank, shape);
    else commit = line.commit;
  }
  if (!commit || commit.saved) return undefined;
  const shapes = [...ranked].sort(([a], [b]) => a - b).flatMap(([, shape]) => shape ?? []);
  return { ...commit, text: JSON.stringify({ ...fields, shapes }) };
}
