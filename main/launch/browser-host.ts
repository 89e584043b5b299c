import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { basename } from "node:path";
import { InputError, messageOf } from "#core/errors.ts";
import { readInputFile } from "../disk/files.ts";
import { rendererFile, reply, type Reply } from "../renderer-files.ts";

/** A browser keeps recovery copies and recent files by address, so the port is the same whenever it can be. */
const USUAL_PORT = 22883;
const SPARE_PORTS = 20;

export interface BrowserHost {
  address: string;
  server: Server;
}

/** Serves the built renderer on 127.0.0.1, and `file`, read only, under a name that cannot be guessed. */
export async function serveRenderer(folder: string, options: { file?: string; port?: number }): Promise<BrowserHost> {
  const { file } = options;
  const filePath = `/${randomUUID()}`;

  async function answer(request: IncomingMessage): Promise<Reply> {
    // Another site can point a name of its own at 127.0.0.1; it cannot set this header.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? "")) return reply(403, "Forbidden");
    if (request.method !== "GET" && request.method !== "HEAD") return reply(405, "Method not allowed");
    const [path] = (request.url ?? "/").split("?");
    if (file === undefined || path !== filePath) return rendererFile(folder, path);
    return readInputFile(file).then(
      (bytes) => reply(200, bytes),
      (error) => reply(404, messageOf(error), "text/plain; charset=utf-8"),
    );
  }

  const server = createServer(async (request, response) => {
    const { status, headers, body } = await answer(request);
    response.writeHead(status, headers).end(body);
  });
  const port = await listen(server, options.port);
  const fragment =
    file === undefined ? "" : `#${new URLSearchParams({ open: filePath.slice(1), name: basename(file) })}`;
  return { server, address: `http://127.0.0.1:${port}/${fragment}` };
}

async function listen(server: Server, wanted: number | undefined): Promise<number> {
  const usual = Array.from({ length: SPARE_PORTS }, (_, index) => USUAL_PORT + index);
  let cause = "";
  for (const port of wanted === undefined ? [...usual, 0] : [wanted]) {
    try {
      await once(server.listen(port, "127.0.0.1"), "listening");
      return (server.address() as AddressInfo).port;
    } catch (error) {
      cause = (error as NodeJS.ErrnoException).code === "EADDRINUSE" ? "it is in use" : messageOf(error);
    }
  }
  throw new InputError(`cannot serve on port ${wanted ?? USUAL_PORT}: ${cause}`);
}

/** Hands the address to the system's browser. Where there is none, the printed address is enough. */
export function openInBrowser(address: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ["open"],
    win32: ["rundll32", "url.dll,FileProtocolHandler"],
  };
  const [command, ...options] = openers[process.platform] ?? ["xdg-open"];
  spawn(command, [...options, address], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}
