import { app, protocol, session } from "electron";
import { join } from "node:path";
import { rendererFile } from "../renderer-files.ts";

const SCHEME = "batten";
const developmentServer = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL;

/** The one page that the window shows, and the only one whose messages are answered. */
export const PAGE = developmentServer ? new URL(developmentServer).href : `${SCHEME}://app/`;

/** Must run before the app is ready. */
export function registerScheme(): void {
  const privileges = { standard: true, secure: true, supportFetchAPI: true, codeCache: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
}

/** Serves the built renderer, and shuts off permissions and the network. */
export function secureSession(): void {
  protocol.handle(SCHEME, async (request) => {
    const folder = join(import.meta.dirname, "../renderer");
    const { body, ...init } = await rendererFile(folder, new URL(request.url).pathname);
    return new Response(body, init);
  });
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  defaultSession.setPermissionCheckHandler(() => false);
  // The spell checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  if (!developmentServer) {
    const urls = ["http://*/*", "https://*/*", "ws://*/*", "wss://*/*"];
    defaultSession.webRequest.onBeforeRequest({ urls }, (_details, respond) => respond({ cancel: true }));
  }
}
