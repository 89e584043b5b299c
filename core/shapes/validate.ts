import * as v from "valibot";
import { InputError } from "../errors.ts";
import type { Field } from "./fields.ts";

/** The value with its defaults filled in, or an InputError that names the field at fault. */
export function validate<T>(field: Field<T>, value: unknown): T {
  const result = v.safeParse(field, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const keys = issue.path?.map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`)) ?? [];
  const place = keys.length > 0 ? `"${keys.join("").replace(/^\./, "")}"` : "it";
  throw new InputError(`${place} ${issue.message}`);
}
