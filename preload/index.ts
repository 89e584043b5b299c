import { contextBridge, ipcRenderer, webUtils } from "electron";
import { CHANNELS, type Bridge } from "./shared/protocol.ts";

const bridge: Bridge = {
  call: (service, parameters) => ipcRenderer.invoke(CHANNELS.call, service, parameters),
  // The path is taken here, from the File itself, so the page cannot make one up.
  readDropped: (file) => ipcRenderer.invoke(CHANNELS.dropped, webUtils.getPathForFile(file)),
  listen(listener) {
    ipcRenderer.on(CHANNELS.event, (_sender, event) => listener(event));
  },
};

contextBridge.exposeInMainWorld("battenBridge", bridge);
