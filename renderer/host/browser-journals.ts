import { createStore, keys, promisifyRequest, set } from "idb-keyval";
import type { Host } from "./host.ts";

type JournalServices = "appendJournal" | "abandonedJournals" | "readJournal" | "removeJournal";

/** Journals in IndexedDB, under [id, number]. A tab holds a lock on each one it writes, which ends with the tab. */
export function browserJournals(): Pick<Host, JournalServices> {
  const store = createStore("batten-recovery", "journals");
  const partsOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id, 0], [id, Infinity]);
  const releases = new Map<string, () => void>();
  let parts = 0;

  function lock(id: string): Promise<void> {
    return new Promise((held) => {
      void navigator.locks.request(id, () => {
        held();
        return new Promise<void>((release) => releases.set(id, release));
      });
    });
  }

  return {
    async appendJournal(id, text) {
      if (!releases.has(id)) await lock(id);
      await set([id, parts++], text, store);
    },
    async abandonedJournals() {
      const ids = new Set((await keys<[string, number]>(store)).map(([id]) => id));
      for (const { name } of (await navigator.locks.query()).held ?? []) ids.delete(name!);
      return [...ids];
    },
    async readJournal(id) {
      return (await store("readonly", (table) => promisifyRequest(table.getAll(partsOf(id))))).join("");
    },
    async removeJournal(id) {
      await store("readwrite", (table) => promisifyRequest(table.delete(partsOf(id))));
      releases.get(id)?.();
      releases.delete(id);
    },
  };
}
