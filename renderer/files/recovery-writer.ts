import type { Drawing } from "#core/drawing/drawing.ts";
import type { Services } from "../../preload/shared/protocol.ts";
import { follows, journalEntry, type Origin } from "./journal.ts";
import { pacer } from "./pacer.ts";

type Work = Origin & { drawing: Drawing; saved: boolean };

/** How long after an edit the writing starts. Edits within it share one entry. */
const DELAY_MS = 250;
/** A drawing this large has its journal even while it is saved, or its first edit would wait seconds for the copy. */
export const COPIED_AHEAD_SHAPES = 5000;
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
  #wanted: Work | undefined;
  #journal: Journal | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #writing = Promise.resolve();
  #failing = false;

  /** `onFault` hears of the first of a run of failures. */
  constructor(store: Pick<Services, "appendJournal" | "removeJournal">, onFault: (error: unknown) => void) {
    this.#store = store;
    this.#onFault = onFault;
  }

  /** Says what is open now. It returns at once. */
  follow(work: Work): void {
    this.#wanted = work.saved && work.drawing.shapes.size < COPIED_AHEAD_SHAPES ? undefined : work;
    if (work.saved) void this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), DELAY_MS);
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
    const work = this.#wanted;
    const journal = this.#journal;
    const goesOn = work && journal?.holds && follows(journal.holds, work.drawing);
    if (journal && !(goesOn && journal.size < journal.sizeLimit)) {
      this.#superseded.push(journal.id);
      this.#journal = undefined;
    }
    // One adopted while this entry is written may hold newer work than the entry does.
    const superseded = this.#superseded.length;
    if (work) await this.#append(work);
    for (const id of this.#superseded.splice(0, superseded)) await this.#store.removeJournal(id);
  }

  async #append({ drawing, ...state }: Work): Promise<void> {
    const journal = (this.#journal ??= { id: crypto.randomUUID(), size: 0, sizeLimit: 0 });
    const earlier = journal.holds;
    journal.holds = undefined;
    let text = "";
    let sending = Promise.resolve();
    // One message is written while the next is made. A failure is thrown when the next is due.
    const send = async (): Promise<void> => {
      await sending;
      sending = this.#store.appendJournal(journal.id, text);
      sending.catch(() => {});
      journal.size += text.length;
      text = "";
    };
    try {
      const pause = pacer();
      for (const line of journalEntry(earlier, drawing, { ...state, time: Date.now() })) {
        if (text.length > CHARACTERS_IN_MESSAGE) await send();
        text += line;
        await pause();
      }
      await send();
      await sending;
    } catch (error) {
      // Without a whole entry it is worth nothing, and takes room on a disk that may be full.
      if (!earlier) await this.#store.removeJournal(journal.id);
      throw error;
    }
    journal.holds = drawing;
    if (!earlier) journal.sizeLimit = 2 * journal.size + SLACK_CHARACTERS;
  }
}
