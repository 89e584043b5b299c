import { toolCommand } from "../commands/command.ts";
import { iconOf } from "../controls/icon.tsx";
import type { Feature } from "../feature.ts";
import { createBlendTool, createMatchTool } from "../tools/fairing/join-tools.tsx";
import { createReshapeTool } from "../tools/fairing/reshape-tool.tsx";

export default {
  commands: [
    toolCommand(
      {
        id: "fit",
        label: "Fit",
        group: "refine",
        keys: ["W"],
        icon: iconOf("M3 20C9 20 11 5 21 5", [4, 14, 12, 19, 10, 7, 19, 11]),
        hint: "Replaces points or tiny lines by a B-spline of few control points, and by lines and arcs.",
      },
      () => createReshapeTool("fit"),
    ),
    toolCommand(
      {
        id: "fair",
        label: "Fair",
        group: "refine",
        keys: ["Shift+W"],
        icon: iconOf("M3 20Q12 8 21 20M6 16.7 3.5 12M10 14.3 9 6M14 14.3 15 6M18 16.7 20.5 12"),
        hint: "Smooths a curve's curvature within a tolerance.",
      },
      () => createReshapeTool("fair"),
    ),
    toolCommand(
      {
        id: "match",
        label: "Match",
        group: "refine",
        keys: ["N"],
        icon: iconOf("M2 18H10C16 18 20 13 21 4M10 6V12M7.5 9.5 10 12 12.5 9.5", [10, 18]),
        hint: "Brings an end onto another curve in position, tangent or curvature.",
      },
      createMatchTool,
    ),
    toolCommand(
      {
        id: "blend",
        label: "Blend",
        group: "refine",
        keys: ["Shift+N"],
        icon: iconOf("M2 18H7C13 18 11 6 17 6H22", [7, 18, 17, 6]),
        hint: "Bridges two curves with a tangent (G1) or curvature-continuous (G2) one.",
      },
      createBlendTool,
    ),
  ],
} satisfies Feature;
