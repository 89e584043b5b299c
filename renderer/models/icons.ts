import type { Model } from "#core/surfaces/schema.ts";
import { SquareFunction } from "lucide-solid";
import type { Icon } from "../commands/command.ts";
import { iconOf } from "../controls/icon.tsx";

export const MODEL_ICONS: Readonly<Record<Model["kind"], Icon>> = {
  surface: iconOf("M2 14q4-8 11-9q3 5 9 6q-6 2-10 9q-3-5-10-6M7 8q4 6 10 6M7.5 16q4-6 9.5-7"),
  helix: iconOf("M5 4c17-2 19 6 7 6c-9 0-9-4 0-3s10 9 0 9c-9 0-9-4 0-3s10 8-2 8"),
  parametric: SquareFunction,
  spline: iconOf("M4 19c1-9 5-13 8-7s6 2 8-7", [4, 19, 12, 12, 20, 5]),
  bezier: iconOf("M4 19C7 5 17 5 20 19M4 19L7 5h10l3 14", [7, 5, 17, 5]),
};
