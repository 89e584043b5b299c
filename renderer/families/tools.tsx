import type { Parametrization } from "#core/geometry/interpolation.ts";
import { CATMULL_ROM } from "#core/shapes/hermite.ts";
import { curveOnPoints, type PointKind } from "#core/shapes/on-points.ts";
import { KINDS } from "#core/shapes/kinds.ts";
import type { Recipe } from "#core/shapes/shape.ts";
import { type Component, createSignal } from "solid-js";
import { type Command, toolCommand } from "../commands/command.ts";
import { Choice } from "../controls/choice.tsx";
import { iconOf } from "../controls/icon.tsx";
import { createPointTool } from "../tools/point-tool.ts";
import { DegreeField } from "./control-points.tsx";
import { CardinalPresets, PARAMETRIZATION_NAMES } from "./through-points.tsx";

const [parametrization, setParametrization] = createSignal<Parametrization>("chord");
const [scale, setScale] = createSignal(CATMULL_ROM);
const [degree, setDegree] = createSignal(3);

const ParameterOption: Component = () => (
  <Choice label="Parameter" value={parametrization()} options={PARAMETRIZATION_NAMES} onChange={setParametrization} />
);

const DegreeOption: Component = () => <DegreeField degree={degree()} carried={Infinity} onCommit={setDegree} />;

/** An open curve with too few points for the chosen degree gets the highest that they can carry. */
function withOptions(recipe: Recipe): Recipe {
  if ("parametrization" in recipe) return { ...recipe, parametrization: parametrization() };
  if ("scale" in recipe) return { ...recipe, scale: scale() };
  if (!("degree" in recipe)) return recipe;
  return { ...recipe, degree: recipe.closed ? degree() : Math.min(degree(), recipe.points.length - 1) };
}

interface Family extends Pick<Command, "keys" | "icon" | "hint" | "group"> {
  readonly label?: string;
  readonly Options?: Component;
}

function familyCommand(kind: PointKind, { label = KINDS[kind].label, Options, ...command }: Family): Command {
  const noun = command.group === "controlPoints" ? "control point" : "point";
  const closable = kind !== "lagrange";
  return toolCommand({ ...command, id: kind, label }, () =>
    createPointTool({
      label,
      closable,
      Options,
      prompts: [
        `Click the first ${noun}, or type x,y.`,
        `Click the next ${noun}. Enter finishes${closable ? "; the first point closes" : ""}.`,
      ],
      build: (points, closed) => withOptions(curveOnPoints(kind, points, closed)),
    }),
  );
}

export const familyCommands: Command[] = [
  familyCommand("spline", {
    group: "throughPoints",
    keys: ["S"],
    icon: iconOf("M3 18C4 11 6 7 9 7s3.5 10 6.5 10S20 11 21 6", [3, 18, 9, 7, 15.5, 17, 21, 6]),
    hint: "The fairest curve through your points: its curvature has no steps.",
    Options: ParameterOption,
  }),
  familyCommand("cardinal", {
    group: "throughPoints",
    icon: iconOf("M3 18C6 12 8 6 12 6s6 6 9 12M8 18h8", [3, 18, 12, 6, 21, 18]),
    hint: "Catmull–Rom and its kin. Moving a point changes the curve only nearby.",
    Options: () => <CardinalPresets scale={scale()} onChange={setScale} />,
  }),
  familyCommand("hermite", {
    group: "throughPoints",
    keys: ["H"],
    icon: iconOf("M5 19C5 9 9 13 13 13s5 1 7 5M5 19V5M2 8l3-3 3 3", [5, 19, 20, 18]),
    hint: "Through points, with a tangent to drag at each.",
  }),
  familyCommand("lagrange", {
    group: "throughPoints",
    icon: iconOf("M3 12c1-11 3-11 5 0 1.5 5 2.5 2 4 0s2.5-5 4 0c2 11 4 11 5 0", [3, 12, 12, 12, 21, 12]),
    hint: "One polynomial through a few points.",
    Options: ParameterOption,
  }),
  familyCommand("bspline", {
    label: "B-spline by control points",
    group: "controlPoints",
    keys: ["B"],
    icon: iconOf("M3 18C6 9 9 10 12 12s6 3 9-6", [3, 18, 7, 5, 17, 19, 21, 6]),
    hint: "Any degree. With weights it is a NURBS.",
    Options: DegreeOption,
  }),
  familyCommand("bezier", {
    label: "Bézier by control points",
    group: "controlPoints",
    icon: iconOf("M3 19C7 7 17 7 21 19M7 5h10", [3, 19, 7, 5, 17, 5, 21, 19]),
    hint: "One piece, whose degree is its count of points less one.",
  }),
  familyCommand("subdivision", {
    group: "controlPoints",
    icon: iconOf("M4 20v-7l3-6 6-3h7", [4, 20, 3.5, 3.5, 20, 4]),
    hint: "Cuts the corners of a polygon, level by level.",
    Options: DegreeOption,
  }),
];
