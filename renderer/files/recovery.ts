import { messageOf, within } from "#core/errors.ts";
import { readBatten } from "#core/formats/batten/read.ts";
import { createEffect, createSignal } from "solid-js";
import { askInPage } from "../host/ask-in-page.tsx";
import { host } from "../host/host.ts";
import { committed } from "../state/document.ts";
import { notify } from "../state/notices.ts";
import { isUnsaved, mayDiscard, origin, replaceDocument } from "./document-file.ts";
import { replayJournal } from "./journal.ts";
import { RecoveryWriter } from "./recovery-writer.ts";

const writer = new RecoveryWriter(host, (error) =>
  notify(`No recovery copy can be kept, so save often (${messageOf(error)})`, "warning"),
);

const [hasWorkToRecover, setHasWorkToRecover] = createSignal(false);
export { hasWorkToRecover };

export function keepRecoveryCopy(): void {
  createEffect(() => writer.follow({ ...origin(), drawing: committed(), saved: !isUnsaved() }));
  // A hidden tab's timers slow down, and it may be closed without warning.
  document.addEventListener("visibilitychange", () => document.hidden && void writer.flush());
}

type Copy = NonNullable<ReturnType<typeof replayJournal>> & { id: string };

/** The latest first. */
async function abandonedCopies(): Promise<Copy[]> {
  await writer.flush();
  const copies: Copy[] = [];
  for (const id of await host.abandonedJournals()) {
    const copy = replayJournal(await host.readJournal(id));
    if (copy) copies.push({ ...copy, id });
    else await host.removeJournal(id);
  }
  return copies.sort((a, b) => b.time - a.time);
}

/** Offers each copy that an earlier run left, whatever has become of its file. True if one was taken. */
export async function offerRecovery(): Promise<boolean> {
  const copies = await abandonedCopies();
  setHasWorkToRecover(copies.length > 0);
  for (const copy of copies) {
    const time = new Date(copy.time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const answer = await askInPage({
      message: `Recover unsaved work on ${copy.name}?`,
      detail: `Batten closed before it was saved. The copy is from ${time}. Recovering it changes no file until you save.`,
      buttons: ["Recover", "Discard", "Not Now"],
    });
    if (answer === "Not Now") break;
    if (answer === "Discard") await host.removeJournal(copy.id);
    else if (!(await recover(copy))) break;
    setHasWorkToRecover(copy !== copies.at(-1));
    if (answer === "Recover") return true;
  }
  return false;
}

async function recover(copy: Copy): Promise<boolean> {
  const drawing = within(`The copy of ${copy.name} cannot be opened`, () => readBatten(copy.text));
  if (!(await mayDiscard())) return false;
  replaceDocument(drawing, copy, "unsaved");
  writer.adopt(copy.id);
  await writer.flush();
  return true;
}
