/** A number in plain notation with up to twelve decimals, which is past what a length in metres needs. */
export function decimal(value: number): string {
  const size = Math.abs(value);
  if (size < 1e-6) return size < 5e-13 ? "0" : value.toFixed(12).replace(/0+$/, "");
  return String(size < 4000 ? Math.round(value * 1e12) / 1e12 : value);
}

/** Gathers text as UTF-8, so that a large export is never one string, whose length the engine limits. */
export class TextOutput {
  readonly #encoder = new TextEncoder();
  readonly #chunks: Uint8Array[] = [];
  #pending = "";

  write(text: string): void {
    this.#pending += text;
    if (this.#pending.length < 1 << 16) return;
    this.#chunks.push(this.#encoder.encode(this.#pending));
    this.#pending = "";
  }

  /** All that was written, after `head`, which may thus tell of what follows it. */
  finish(head = ""): Uint8Array<ArrayBuffer> {
    const chunks = [this.#encoder.encode(head), ...this.#chunks, this.#encoder.encode(this.#pending)];
    const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
    let at = 0;
    for (const chunk of chunks) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    return bytes;
  }
}
