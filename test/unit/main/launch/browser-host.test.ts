import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { serveRenderer } from "../../../../main/launch/browser-host.ts";
import { scratchFolder } from "../scratch.ts";

async function serve() {
  const root = scratchFolder();
  const [folder, file] = [join(root, "renderer"), join(root, "rib #1.batten")];
  mkdirSync(folder);
  writeFileSync(join(folder, "index.html"), "page");
  writeFileSync(join(folder, "solver.wasm"), "wasm");
  writeFileSync(join(root, "renderer-private.txt"), "private");
  writeFileSync(file, "drawing");
  const { address, server } = await serveRenderer(folder, { file, port: 0 });
  onTestFinished(() => server.close().closeAllConnections());
  const url = new URL(address);
  async function get(path: string, options = {}) {
    const [response] = await once(request({ host: url.hostname, port: url.port, path, ...options }).end(), "response");
    return { status: response.statusCode, type: response.headers["content-type"], body: await text(response) };
  }
  return { folder, file, url, get, server };
}

test("serves the renderer on the loopback address alone", async () => {
  const { get, server } = await serve();
  expect(server.address()).toMatchObject({ address: "127.0.0.1" });
  expect(await get("/?a=1")).toEqual({ status: 200, type: "text/html; charset=utf-8", body: "page" });
  expect(await get("/solver.wasm")).toMatchObject({ type: "application/wasm" });
});

test("serves the named file at the printed key, and never writes it", async () => {
  const { get, url, file } = await serve();
  const fragment = new URLSearchParams(url.hash.slice(1));
  expect(fragment.get("name")).toBe("rib #1.batten");
  expect((await get(`/${fragment.get("open")}`)).body).toBe("drawing");
  expect((await get(`/${fragment.get("open")}`, { method: "PUT" })).status).toBe(405);
  expect(readFileSync(file, "utf8")).toBe("drawing");
});

test("serves nothing outside its folder, and nothing under another name", async () => {
  const { get } = await serve();
  for (const path of ["/../renderer-private.txt", "/%2e%2e%2frenderer-private.txt", "/%", "/%00"]) {
    expect((await get(path)).status, path).toBe(404);
  }
  expect((await get("/", { headers: { host: "elsewhere.test" } })).status).toBe(403);
});

test("says so when the port asked for is in use", async () => {
  const { folder, url } = await serve();
  await expect(serveRenderer(folder, { port: Number(url.port) })).rejects.toThrow(`port ${url.port}: it is in use`);
});
