import { Move, RotateCcw, Ruler, RulerDimensionLine, Scaling } from "lucide-solid";
import { For, type JSX } from "solid-js";
import { aligningCommands } from "../commands/aligning.ts";
import { toolCommand } from "../commands/command.ts";
import { CommandIcon } from "../controls/button.tsx";
import { iconOf } from "../controls/icon.tsx";
import { Section } from "../controls/section.tsx";
import type { Feature } from "../feature.ts";
import { createMeasureTool } from "../tools/measure.tsx";
import { createCurveArrayTool, createLinearArrayTool, createPolarArrayTool } from "../tools/transform/arrays.tsx";
import { createMirrorTool, createMoveTool, createRotateTool, createScaleTool } from "../tools/transform/by-points.tsx";
import { createFreeTransformTool } from "../tools/transform/frame.ts";
import { createScaleToLengthTool } from "../tools/transform/known-length.tsx";

const ICONS = {
  frame: iconOf("M5 5h14v14H5z", [5, 5, 19, 5, 19, 19, 5, 19]),
  mirror: iconOf("M12 3v18M8.5 7v11H3zM15.5 7v11H21z"),
  linear: iconOf("M3 4h7v7H3z", [15, 7.5, 21, 7.5, 6.5, 18, 15, 18, 21, 18]),
  polar: iconOf("M10.5 12h3M12 10.5v3", [12, 4, 19, 8, 19, 16, 12, 20, 5, 16, 5, 8]),
  along: iconOf("M3 21C6 12 12 10 21 11", [3.5, 13, 9.5, 7, 18, 5]),
};

function AlignSection(): JSX.Element {
  return (
    <Section title="Align">
      <div class="icon-row">
        <For each={aligningCommands}>{({ id }) => <CommandIcon id={id} />}</For>
      </div>
    </Section>
  );
}

const transform = { group: "transform" } as const;
const array = { group: "arrays" } as const;

export default {
  commands: [
    toolCommand(
      {
        ...transform,
        id: "freeTransform",
        label: "Transform by handles",
        keys: ["G"],
        icon: ICONS.frame,
        hint: "Move, turn, scale and stretch in a frame.",
      },
      createFreeTransformTool,
    ),
    toolCommand({ ...transform, id: "move", label: "Move", keys: ["M"], icon: Move }, createMoveTool),
    toolCommand({ ...transform, id: "rotate", label: "Rotate", keys: ["Shift+R"], icon: RotateCcw }, createRotateTool),
    toolCommand({ ...transform, id: "scale", label: "Scale", keys: ["Shift+S"], icon: Scaling }, createScaleTool),
    toolCommand(
      {
        ...transform,
        id: "scaleToLength",
        label: "Scale to a known length",
        icon: RulerDimensionLine,
        hint: "Pick two points, and type the true distance.",
      },
      createScaleToLengthTool,
    ),
    toolCommand(
      { ...transform, id: "mirror", label: "Mirror", keys: ["Shift+M"], icon: ICONS.mirror },
      createMirrorTool,
    ),
    toolCommand(
      { ...array, id: "linearArray", label: "Linear array", icon: ICONS.linear, hint: "Copies in rows and columns." },
      createLinearArrayTool,
    ),
    toolCommand(
      {
        ...array,
        id: "polarArray",
        label: "Polar array",
        icon: ICONS.polar,
        hint: "Copies round a centre, as in a bolt circle.",
      },
      createPolarArrayTool,
    ),
    toolCommand({ ...array, id: "curveArray", label: "Array along a curve", icon: ICONS.along }, createCurveArrayTool),
    ...aligningCommands,
    toolCommand(
      { id: "measure", label: "Measure", group: "measure", keys: ["Shift+I"], icon: Ruler },
      createMeasureTool,
    ),
  ],
  sections: [{ order: 41, applies: (shapes) => shapes.length > 1, View: AlignSection }],
} satisfies Feature;
