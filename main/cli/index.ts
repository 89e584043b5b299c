#!/usr/bin/env node
import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { browser: { type: "boolean" }, "no-open": { type: "boolean" }, port: { type: "string" } },
});
const { openSketcher } = await import("../launch/open-sketcher.ts");
await openSketcher({
  file: positionals[0],
  browser: values.browser,
  open: !values["no-open"],
  port: values.port === undefined ? undefined : Number(values.port),
});
