import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { createDrawing, createLayer, type Drawing } from "#core/drawing/drawing.ts";
import { ShapeList } from "#core/drawing/shape-list.ts";
import { readBatten } from "#core/formats/batten/read.ts";
import { writeBatten } from "#core/formats/batten/write.ts";
import { parseShape } from "#core/shapes/shape.ts";
import { journalEntry, replayJournal } from "../../../renderer/files/journal.ts";
import { RecoveryWriter } from "../../../renderer/files/recovery-writer.ts";

const circle = (id: number, radius = 1) =>
  parseShape({ id: `s${id}`, layer: "layer1", kind: "circle", center: [id / 3, 0], radius });
const circles = (count: number) => ShapeList.of(Array.from({ length: count }, (_, id) => circle(id)));
const put = (drawing: Drawing, id: number, radius: number) => ({
  ...drawing,
  shapes: drawing.shapes.put([circle(id, radius)]),
});
const recovered = (journal: string) => writeBatten(readBatten(replayJournal(journal)!.text));

function writerInMemory() {
  const journals = new Map<string, string>();
  const faults: unknown[] = [];
  const disk = { full: false };
  const store = {
    async appendJournal(id: string, text: string) {
      journals.set(id, (journals.get(id) ?? "") + (disk.full ? text.slice(0, 9) : text));
      if (disk.full) throw new Error("full");
    },
    removeJournal: async (id: string) => void journals.delete(id),
  };
  const writer = new RecoveryWriter(store, (error) => faults.push(error));
  function keep(drawing: Drawing, saved = false) {
    writer.follow({ name: "a", drawing, saved });
    return writer.flush();
  }
  return { writer, keep, journals, faults, disk, texts: () => [...journals.values()] };
}

afterEach(() => vi.useRealTimers());

test("a journal cut off anywhere gives the drawing of its last whole entry, in the same order", () => {
  const step = fc.record({ act: fc.constantFrom("put", "remove", "rename", "undo"), id: fc.nat(7), size: fc.nat(50) });
  fc.assert(
    fc.property(fc.array(step, { minLength: 2, size: "medium" }), fc.nat(), fc.nat(), (steps, from, cut) => {
      const versions = [createDrawing({ shapes: circles(5), unknownFields: { later: [1] } })];
      for (const { act, id, size } of steps) {
        const last = versions.at(-1)!;
        if (act === "put") versions.push(put(last, id, size + 0.1));
        if (act === "remove") versions.push({ ...last, shapes: last.shapes.remove([`s${id}`]) });
        if (act === "rename") versions.push({ ...last, layers: [createLayer("layer1", `Ø\n${size}`)] });
        if (act === "undo") versions.push(versions[size % versions.length]);
      }
      const kept = versions.slice(from % versions.length);
      const entries = kept.map((drawing, i) =>
        [...journalEntry(kept[i - 1], drawing, { name: "a", time: i })].join(""),
      );
      const whole = cut % entries.length;
      const torn = entries.slice(0, whole).join("") + entries[whole].slice(0, cut % (entries[whole].length - 1));
      if (whole === 0) expect(replayJournal(torn)).toBeUndefined();
      else expect(recovered(torn)).toBe(writeBatten(kept[whole - 1]));
      expect(recovered(entries.join(""))).toBe(writeBatten(kept.at(-1)!));
    }),
  );
});

test("the first edit after opening or saving 100,000 shapes adds one shape's worth to the journal", async () => {
  const { keep, texts } = writerInMemory();
  let drawing = createDrawing({ shapes: circles(100_000) });
  for (const radius of [7, 8]) {
    await keep(drawing, true);
    const [before] = texts();
    expect(replayJournal(before), "saved work is not offered").toBeUndefined();
    await keep((drawing = put(drawing, 500, radius)));
    expect(texts()[0].length - before.length).toBeLessThan(200);
    expect(JSON.parse(replayJournal(texts()[0])!.text).shapes[500].radius).toBe(radius);
  }
});

test("edits that never pause are still written within a second, and none as it is made", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  const { writer, journals, texts } = writerInMemory();
  const drawing = createDrawing();
  for (let radius = 1; radius <= 10; radius++) {
    writer.follow({ name: "a", drawing: put(drawing, 0, radius), saved: false });
    await vi.advanceTimersByTimeAsync(100);
    if (radius === 1) expect(journals.size).toBe(0);
  }
  expect(JSON.parse(replayJournal(texts()[0])!.text).shapes[0].radius).toBeGreaterThan(5);
});

test("a full disk is reported once, costs nothing already kept, and is got over", async () => {
  const { keep, texts, faults, disk } = writerInMemory();
  const drawing = createDrawing({ shapes: circles(2) });
  await keep(drawing);
  disk.full = true;
  for (const radius of [2, 3, 4]) await keep(put(drawing, 0, radius));
  expect(faults).toHaveLength(1);
  expect(texts().map(recovered)).toEqual([writeBatten(drawing)]);
  disk.full = false;
  await keep(put(drawing, 0, 5));
  expect(texts().map(recovered)).toEqual([writeBatten(put(drawing, 0, 5))]);
});

test("a long journal starts afresh, an adopted one goes once replaced, and saving removes all", async () => {
  const { writer, keep, journals, texts } = writerInMemory();
  journals.set("earlier", "work");
  writer.adopt("earlier");
  let drawing = createDrawing();
  for (let edit = 0; edit < 30; edit++) {
    drawing = { ...drawing, layers: [createLayer("layer1", String(edit).repeat(500_000))] };
    await keep(drawing);
  }
  expect(texts().map(recovered)).toEqual([writeBatten(drawing)]);
  expect(texts()[0].length).toBeLessThan(12_000_000);
  await keep(drawing, true);
  expect(journals.size).toBe(0);
});
