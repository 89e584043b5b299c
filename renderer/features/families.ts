import { Variable } from "lucide-solid";
import { changeKindCommands, changeKindSection, paintRivals } from "../families/change-kind.tsx";
import { controlPointSections, paintControlAids, weightColumn } from "../families/control-points.tsx";
import "../families/families.css";
import { formulaCommands } from "../families/formula-tools.tsx";
import { formulaSections } from "../families/formulas.tsx";
import { Parameters } from "../families/parameters.tsx";
import { tangentColumns, throughPointSections } from "../families/through-points.tsx";
import { familyCommands } from "../families/tools.tsx";
import type { Feature } from "../feature.ts";

export default {
  commands: [...familyCommands, ...formulaCommands, ...changeKindCommands],
  sections: [...throughPointSections, ...controlPointSections, ...formulaSections, changeKindSection],
  panels: [{ id: "parameters", title: "Parameters", icon: Variable, order: 10, View: Parameters }],
  pointColumns: (shape) => [...weightColumn(shape), ...tangentColumns(shape)],
  overlay(painter) {
    paintRivals(painter);
    paintControlAids(painter);
  },
} satisfies Feature;
