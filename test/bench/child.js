// Measures the rows of one bundled file, in a process of their own so that no other row's code shapes the compiler's.
import { pathToFileURL } from "node:url";

const { file, quick, names } = JSON.parse(process.argv[2]);
const { default: rows } = await import(pathToFileURL(file).href);
for (const { measure, ...row } of [rows].flat()) {
  if (names.length > 0 && !names.includes(row.name)) continue;
  const result = await Promise.resolve({ quick })
    .then(measure)
    .then(
      (costs) => ({ costs }),
      (error) => ({ error: String(error?.stack ?? error) }),
    );
  await new Promise((sent) => process.send({ ...row, ...result }, sent));
}
process.exit(0);
