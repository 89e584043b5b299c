import type { Layer } from "../../drawing/drawing.ts";
import { InputError, within } from "../../errors.ts";
import { enforceLimit, LIMITS } from "../../limits.ts";
import { toRadians } from "../../units.ts";
import { type Collector, Damage } from "../collector.ts";
import type { Progress } from "../options.ts";
import { colorOfIndex, colorOfRgb } from "./colors.ts";
import { type Curve, isMesh, readArc, readEllipse, readLightPolyline, readLine, readPolyline } from "./curves.ts";
import { type DxfRecord, RecordReader, type Vector } from "./records.ts";
import { readSpline } from "./spline.ts";
import { encodingOf, tagReader } from "./tags.ts";
import { extrusionOf, ZERO } from "./view.ts";

export interface Insert {
  readonly block: string;
  readonly at: Vector;
  readonly scale: Vector;
  readonly radians: number;
  readonly extrusion: Vector;
  readonly columns: number;
  readonly rows: number;
  readonly spacing: readonly [column: number, row: number];
}

export interface Entity {
  readonly type: string;
  readonly position: number;
  readonly layer: string;
  readonly invisible: boolean;
  readonly body: Curve | Insert;
}

export interface Block {
  readonly base: Vector;
  /** An external reference: its contents are in another file. */
  readonly external: boolean;
  readonly entities: Entity[];
  readonly skipped: Map<string, number>;
}

/** Blocks and layers stand under their names in capitals, since DXF's names ignore letter case. */
export interface ParsedDxf {
  readonly modelSpace: Block;
  readonly blocks: Map<string, Block>;
  readonly layers: Map<string, Omit<Layer, "id">>;
  readonly insertionUnits: number;
  readonly imperial: boolean;
  /** Such as "line 120: ARC". */
  place(entity: Pick<Entity, "type" | "position">): string;
}

function readInsert(record: DxfRecord): Insert {
  if (!record.name) throw new Damage("it names no block");
  const scale: Vector = [record.number(41, 1), record.number(42, 1), record.number(43, 1)];
  if (scale[0] === 0 || scale[1] === 0) throw new Damage("its scale is 0");
  const spacing = [record.number(44, 0), record.number(45, 0)] as const;
  const radians = toRadians(record.number(50, 0));
  if (!Number.isFinite(radians)) throw new Damage("its angle is not finite");
  // With no spacing the copies would lie on each other.
  const count = (code: number, step: number): number =>
    step === 0 ? 1 : Math.max(1, Math.floor(record.number(code, 1)));
  const [columns, rows] = [count(70, spacing[0]), count(71, spacing[1])];
  const at = record.vector(10, ZERO);
  return { block: record.name, at, scale, radians, extrusion: extrusionOf(record), columns, rows, spacing };
}

const READERS = new Map<string, (record: DxfRecord, vertices: readonly DxfRecord[]) => Curve | Insert>([
  ["LINE", readLine],
  ["ARC", readArc],
  ["CIRCLE", readArc],
  ["ELLIPSE", readEllipse],
  ["LWPOLYLINE", readLightPolyline],
  ["POLYLINE", readPolyline],
  ["SPLINE", readSpline],
  ["INSERT", readInsert],
]);

/** Parts of other entities, which nobody would miss. */
const UNCOUNTED = new Set(["SEQEND", "ATTDEF", "VIEWPORT"]);

function readLayer(record: DxfRecord, name: string): Omit<Layer, "id"> {
  const [flags, index] = [record.integer(70), record.integer(62)];
  const color = record.has(420) ? colorOfRgb(record.integer(420)) : colorOfIndex(Math.abs(index));
  // A layer is off if its colour is negative, and frozen if its first flag is set.
  return { name, color, visible: index >= 0 && (flags & 1) === 0, locked: (flags & 4) !== 0 };
}

const newBlock = (base = ZERO, external = false): Block => ({ base, external, entities: [], skipped: new Map() });

class Parser implements ParsedDxf {
  readonly modelSpace = newBlock();
  readonly blocks = new Map<string, Block>();
  readonly layers = new Map<string, Omit<Layer, "id">>();
  insertionUnits = 0;
  imperial = false;
  readonly #records: RecordReader;
  readonly #report: Collector;
  /** Where entities go. Undefined outside model space and the blocks. */
  #space: Block | undefined;

  constructor(bytes: Uint8Array, report: Collector) {
    const tags = tagReader(bytes);
    this.#report = report;
    this.#records = new RecordReader(tags, (variable) => {
      if (variable === "$DWGCODEPAGE") tags.codePage = encodingOf(tags.text());
      else if (variable === "$INSUNITS") this.insertionUnits = tags.number();
      else if (variable === "$MEASUREMENT") this.imperial = tags.number() === 0;
    });
  }

  place({ type, position }: Pick<Entity, "type" | "position">): string {
    return `${this.#records.tags.unit} ${position}: ${type}`;
  }

  run(progress?: Progress): void {
    const { tags } = this.#records;
    let [section, hasEntities, ended, count] = ["", false, false, 0];
    for (let record = this.#records.next(); record && !ended; record = this.#records.next()) {
      if (++count % 4096 === 0) progress?.(tags.share);
      if (record.type === "EOF") ended = true;
      else if (record.type === "SECTION" || record.type === "ENDSEC") {
        section = record.type === "SECTION" ? (record.name?.toUpperCase() ?? "?") : "";
        hasEntities ||= section === "ENTITIES";
        this.#space = section === "ENTITIES" ? this.modelSpace : undefined;
        if (record.garbled && section === "HEADER") {
          this.#report.warn("its header is damaged, and the unit that it states may be lost");
        }
      } else this.#take(record, section);
    }
    const end = `${tags.unit} ${tags.position}`;
    if (!ended && (hasEntities ? section === "ENTITIES" || section === "BLOCKS" : count > 0)) {
      throw new InputError(`the file is cut off at ${end}`);
    }
    if (!hasEntities && this.modelSpace.entities.length === 0) {
      throw new InputError(count === 0 ? "it is not a DXF file" : "it has no ENTITIES section");
    }
    if (!ended) this.#report.warn(`the file is cut off at ${end}, after its last entity`);
  }

  #take(record: DxfRecord, section: string): void {
    const { type, name } = record;
    if (type === "LAYER" && section === "TABLES") {
      if (name) this.layers.set(name.toUpperCase(), readLayer(record, name));
    } else if (type === "BLOCK") this.#space = this.#openBlock(record);
    else if (type === "ENDBLK") this.#space = section === "ENTITIES" ? this.modelSpace : undefined;
    else if (this.#space) this.#takeEntity(record, this.#space);
    // Some small writers put entities in no section at all.
    else if (section === "" && READERS.has(type)) this.#takeEntity(record, this.modelSpace);
  }

  #openBlock(record: DxfRecord): Block | undefined {
    const name = record.name?.toUpperCase() ?? "";
    if (/^[*$]MODEL_SPACE$/.test(name)) return this.modelSpace;
    if (/^[*$]PAPER_SPACE/.test(name)) return undefined;
    const block = this.#unlessDamaged(record, () => newBlock(record.vector(10, ZERO), (record.integer(70) & 4) !== 0));
    if (block) this.blocks.set(name, block);
    return block;
  }

  #unlessDamaged<T>(record: DxfRecord, read: () => T): T | undefined {
    try {
      if (record.garbled) throw new Damage("some of its lines are lost or garbled");
      return read();
    } catch (error) {
      if (error instanceof Damage) return void this.#report.warn(`${this.place(record)} left out: ${error.message}`);
      return within(this.place(record), () => {
        throw error;
      });
    }
  }

  #takeEntity(record: DxfRecord, space: Block): void {
    const { type, position } = record;
    const vertices: DxfRecord[] = [];
    while (type === "POLYLINE" && this.#records.upcoming === "VERTEX") {
      const vertex = this.#records.next()!;
      if (!isMesh(record)) enforceLimit(vertices.push(vertex), LIMITS.pointsInShape, "points in one POLYLINE");
    }
    const read = type === "POLYLINE" && isMesh(record) ? undefined : READERS.get(type);
    if (space === this.modelSpace && record.integer(67) === 1) {
      if (read) this.#report.warn("what is drawn in paper space is left out");
      return;
    }
    const body = read && this.#unlessDamaged(record, () => read(record, vertices));
    if (body) {
      const entity = { type, position, layer: record.layer || "0", invisible: record.integer(60) === 1, body };
      const count = space.entities.push(entity);
      if (space === this.modelSpace) enforceLimit(count, LIMITS.shapes, "shapes");
      return;
    }
    if (!read && record.garbled) this.#report.warn(`${this.place(record)} has lost or garbled lines`);
    if (!UNCOUNTED.has(type)) space.skipped.set(type, (space.skipped.get(type) ?? 0) + 1);
  }
}

export function parseDxf(bytes: Uint8Array, report: Collector, progress?: Progress): ParsedDxf {
  const parser = new Parser(bytes, report);
  parser.run(progress);
  return parser;
}
