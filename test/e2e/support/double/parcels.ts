import { randomUUID } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { buffer } from "node:stream/consumers";

/** The test's end of the way by which long text and bytes pass to and from the page. page-world.js has the other. */
export class Parcels {
  readonly #held = new Map<string, Buffer>();

  #take(name: string) {
    const content = this.#held.get(name)!;
    this.#held.delete(name);
    return content;
  }

  async serve(request: IncomingMessage) {
    if (request.method === "GET") return { status: 200, body: this.#take(request.url!) };
    this.#held.set(request.url!, await buffer(request));
    return { status: 204 };
  }

  pack(value: any): unknown {
    const isText = typeof value === "string";
    if ((isText || value instanceof Uint8Array) && value.length >= 100_000) {
      const parcel = `/parcel/${randomUUID()}`;
      this.#held.set(parcel, Buffer.from(value as any));
      return { parcel, isText };
    }
    if (value?.constructor !== Object) return value;
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, this.pack(member)]));
  }

  unpack(value: any): unknown {
    if (Array.isArray(value)) return value.map((member) => this.unpack(member));
    if (!value?.parcel) return value;
    return value.isText ? this.#take(value.parcel).toString() : new Uint8Array(this.#take(value.parcel));
  }
}
