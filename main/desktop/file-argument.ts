import { resolve } from "node:path";

/** The file among the app's arguments. Run as `electron FOLDER`, the first plain argument is the app itself. */
export function fileArgument(argv: readonly string[], runFromFolder: boolean): string | undefined {
  const plain = argv.slice(1).filter((argument) => !argument.startsWith("-"));
  const file = plain[runFromFolder ? 1 : 0];
  return file === undefined ? undefined : resolve(file);
}
