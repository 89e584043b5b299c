import { type Field, record, text } from "../shapes/fields.ts";

export interface Model {
  readonly id: string;
}

export const model: Field<Model> = record<Model>({ id: text });
