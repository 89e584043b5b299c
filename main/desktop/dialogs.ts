import { app, dialog, type BrowserWindow, type FileFilter } from "electron";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, extname, join } from "node:path";
import type { PickRequest, Question, SaveRequest } from "../../preload/shared/protocol.ts";
import type { Settings } from "../disk/settings.ts";

export async function ask<Answer extends string>(window: BrowserWindow, question: Question<Answer>): Promise<Answer> {
  const { buttons } = question;
  const { response } = await dialog.showMessageBox(window, {
    ...question,
    type: "warning",
    title: "Batten",
    defaultId: 0,
    cancelId: buttons.length - 1,
    noLink: true,
  });
  return buttons[response];
}

function lastFolder(settings: Settings): string {
  const folder = settings.values.lastFolder;
  if (folder !== undefined && existsSync(folder)) return folder;
  try {
    return app.getPath("documents");
  } catch {
    // On Windows it may lie on a network drive that is not there.
    return homedir();
  }
}

/** Linux dialogs match extensions by letter case, and files from older machines are named in capitals. */
function inBothCases({ name, extensions }: FileFilter): FileFilter {
  if (process.platform !== "linux") return { name, extensions };
  return { name, extensions: [...extensions, ...extensions.map((extension) => extension.toUpperCase())] };
}

export async function pickPath(
  window: BrowserWindow,
  settings: Settings,
  request: PickRequest,
): Promise<string | null> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title: request.title,
    defaultPath: lastFolder(settings),
    filters: [...request.filters.map(inBothCases), { name: "All files", extensions: ["*"] }],
    properties: ["openFile"],
  });
  if (canceled) return null;
  void settings.update({ lastFolder: dirname(filePaths[0]) });
  return filePaths[0];
}

export async function pickTarget(
  window: BrowserWindow,
  settings: Settings,
  request: SaveRequest,
): Promise<string | null> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title: request.title,
    defaultPath: join(lastFolder(settings), basename(request.suggestedName)),
    filters: [request.filter],
    properties: ["createDirectory", "showOverwriteConfirmation"],
  });
  if (canceled) return null;
  void settings.update({ lastFolder: dirname(filePath) });
  const { extensions } = request.filter;
  if (extensions.includes(extname(filePath).slice(1).toLowerCase())) return filePath;

  // Linux dialogs add no extension, so the dialog has not asked about the name that will be written.
  const path = `${filePath}.${extensions[0]}`;
  if (!existsSync(path)) return path;
  const answer = await ask(window, {
    message: `${basename(path)} already exists.`,
    detail: "Replacing it loses what it holds.",
    buttons: ["Replace", "Cancel"],
  });
  return answer === "Replace" ? path : null;
}
