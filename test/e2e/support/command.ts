import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { PROJECT } from "./driver.ts";

export const BATTEN = join(PROJECT, "out/cli/batten.js");

/** Starts something that opens the sketcher, and waits for the address it prints. */
export async function startServing(command: string, parameters: string[], options: object = {}) {
  const detached = process.platform !== "win32";
  const child = spawn(command, parameters, { detached, ...options });
  const stop = () => void (child.exitCode === null && process.kill(detached ? -child.pid! : child.pid!));
  let said = "";
  child.stderr.on("data", (text) => (said += text));
  for await (const line of createInterface(child.stdout)) {
    const address = /http:\/\/127\.0\.0\.1:\d+\/\S*/.exec(line)?.[0];
    if (address) return { address, stop, said: () => said };
  }
  throw new Error(`No address was printed.\n${said}`);
}

/** An environment in which Electron's binary cannot be had: its download goes to a server that refuses, or is silent. */
export async function withoutElectron(behaviour: "refuses" | "is silent", emptyFolder: string) {
  const server = createServer((_request, response) => behaviour === "refuses" && response.writeHead(403).end());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const mirror = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const env = {
    ...process.env,
    npm_config_electron_mirror: mirror,
    electron_config_cache: emptyFolder,
    ELECTRON_OVERRIDE_DIST_PATH: emptyFolder,
  };
  return { env, close: () => server.close().closeAllConnections() };
}
