import type { Drawing } from "#core/drawing/drawing.ts";
import type { Services } from "../../preload/shared/protocol.ts";
import { follows, journalEntry, type Origin } from "./journal.ts";
import { pacer } from "./pacer.ts";

export type Unsaved = Origin & { drawing: Drawing };

/** How long after an edit the writing starts. Edits within it share one entry. */
const DELAY_MS = 250;
const CHARACTERS_IN_MESSAGE = 1_000_000;
/** A journal starts afresh once it has outgrown its first entry by this much, and by that entry's own size. */
const SLACK_CHARACTERS = 8_000_000;

interface Journal {
  id: string;
  /** Missing before the first entry, and after one that failed: nothing may follow a torn entry. */
  holds?: Drawing;
  size: number;
  sizeLimit: number;
}

/** Keeps a journal of unsaved work. A journal is removed only when a newer one is whole, or nothing is unsaved. */
export class RecoveryWriter {
  readonly #store: Pick<Services, "appendJournal" | "removeJournal">;
  readonly #onFault: (error: unknown) => void;
  readonly #superseded: string[] = [];
  #wanted: Unsaved | undefined;
  #journal: Journal | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #writing = Promise.resolve();
  #failing = false;

  /** `onFault` hears of the first of a run of failures. */
  constructor(store: Pick<Services, "appendJournal" | "removeJournal">, onFault: (error: unknown) => void) {
    this.#store = store;
    this.#onFault = onFault;
  }

  /** Says what is unsaved now, if anything. It returns at once. */
  follow(unsaved: Unsaved | undefined): void {
    this.#wanted = unsaved;
    if (unsaved) this.#timer ??= setTimeout(() => this.flush(), DELAY_MS);
    else void this.flush();
  }

  /** Takes over an earlier run's journal, whose work is now the open drawing. */
  adopt(id: string): void {
    this.#superseded.push(id);
  }

  flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return (this.#writing = this.#writing.then(async () => {
      try {
        await this.#catchUp();
        this.#failing = false;
      } catch (error) {
        if (!this.#failing) this.#onFault(error);
        this.#failing = true;
      }
    }));
  }

  async #catchUp(): Promise<void> {
    const unsaved = this.#wanted;
    const journal = this.#journal;
    const goesOn = unsaved && journal?.holds && follows(journal.holds, unsaved.drawing);
    if (journal && !(goesOn && journal.size < journal.sizeLimit)) {
      this.#superseded.push(journal.id);
      this.#journal = undefined;
    }
    // One adopted while this entry is written may hold newer work than the entry does.
    const superseded = this.#superseded.length;
    if (unsaved) await this.#append(unsaved);
    for (const id of this.#superseded.splice(0, superseded)) await this.#store.removeJournal(id);
  }

  async #append({ drawing, name, file }: Unsaved): Promise<void> {
    const journal = (this.#journal ??= { id: crypto.randomUUID(), size: 0, sizeLimit: 0 });
    const earlier = journal.holds;
    journal.holds = undefined;
    let text = "";
    const send = async (): Promise<void> => {
      await this.#store.appendJournal(journal.id, text);
      journal.size += text.length;
      text = "";
    };
    try {
      const pause = pacer();
      for (const line of journalEntry(earlier, drawing, { name, file, time: Date.now() })) {
        if (text.length > CHARACTERS_IN_MESSAGE) await send();
        text += line;
        await pause();
      }
      await send();
    } catch (error) {
      // Without a whole entry it is worth nothing, and takes room on a disk that may be full.
      if (!earlier) await this.#store.removeJournal(journal.id);
      throw error;
    }
    journal.holds = drawing;
    if (!earlier) journal.sizeLimit = 2 * journal.size + SLACK_CHARACTERS;
  }
}
