// Each function here is sent as text to the main process, real or double, so none may use anything around it.

/** Native dialogs cannot be clicked, so they take their answers from a queue. One that finds none cancels and fails. */
export function answerDialogs({ dialog }: any) {
  const rig = ((globalThis as any).rig = {
    answers: { open: [], save: [], message: [] } as Record<string, any[]>,
    shown: [] as any[],
    lenient: false,
  });
  function next(kind: string, options: any) {
    rig.shown.push({ kind, ...options });
    if (rig.answers[kind].length > 0 || rig.lenient) return rig.answers[kind].shift() ?? null;
    console.error(`No answer was queued for the ${kind} dialog "${options.message ?? options.title}".`);
    return null;
  }
  dialog.showOpenDialog = async (_window: unknown, options: any) => {
    const path = next("open", options);
    return { canceled: path === null, filePaths: path === null ? [] : [path] };
  };
  dialog.showSaveDialog = async (_window: unknown, options: any) => {
    const path = next("save", options);
    return { canceled: path === null, filePath: path ?? "" };
  };
  dialog.showMessageBox = async (_window: unknown, options: any) => {
    const label = next("message", options);
    const response = label === null ? options.cancelId : options.buttons.indexOf(label);
    if (!(response >= 0)) console.error(`"${options.message}" has no button "${label}", or no cancelId.`);
    return { response, checkboxChecked: false };
  };
}

/** Finds an item by its labels, which may leave out a closing "…", and clicks it if asked to and if it is enabled. */
export function reachMenuItem({ Menu }: any, { labels, click }: { labels: string[]; click: boolean }) {
  let item: any = { submenu: Menu.getApplicationMenu() };
  const shown = (entry: any) => entry.label.replaceAll("&&", "&");
  for (const label of labels) {
    item = item?.submenu?.items.find((entry: any) => [label, `${label}…`].includes(shown(entry)));
  }
  if (!item) return undefined;
  if (click && item.enabled) item.click();
  const items: string[] | undefined = item.submenu?.items.map(shown).filter(Boolean);
  return { enabled: item.enabled, checked: item.checked, accelerator: item.accelerator, items };
}

/** The labels that lead to each command in the native menu. */
export function menuPaths({ Menu }: any) {
  const paths = (menu: any, above: string[]): string[][] =>
    menu.items.flatMap((item: any) => {
      const path = [...above, item.label.replaceAll("&&", "&")];
      return item.submenu ? paths(item.submenu, path) : item.id && !item.role ? [path] : [];
    });
  return paths(Menu.getApplicationMenu(), []);
}
