import { readFile } from "node:fs/promises";
import { extname, join, sep } from "node:path";

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff2": "font/woff2",
  ".wasm": "application/wasm",
};

/** What index.html's own policy cannot cover: a worker takes its policy from its script's headers. */
const POLICY = "script-src 'self' 'wasm-unsafe-eval'; connect-src 'self' data: blob:; frame-ancestors 'none'";

export interface Reply {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer> | string;
}

export function reply(status: number, body: Reply["body"], type = "application/octet-stream"): Reply {
  const headers = {
    "content-type": type,
    "content-security-policy": POLICY,
    "x-content-type-options": "nosniff",
    "cache-control": "no-cache",
  };
  return { status, headers, body };
}

/** Answers a request for a file of the built renderer, for both hosts. Nothing outside `folder` is read. */
export async function rendererFile(folder: string, urlPath: string): Promise<Reply> {
  try {
    const path = join(folder, urlPath === "/" ? "index.html" : decodeURIComponent(urlPath));
    if (path.startsWith(join(folder, sep))) return reply(200, await readFile(path), MEDIA_TYPES[extname(path)]);
  } catch {
    // A malformed address gets the same answer as a missing file.
  }
  return reply(404, "Not found", "text/plain");
}
