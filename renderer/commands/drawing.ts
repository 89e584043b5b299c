import { PenTool } from "lucide-solid";
import { iconOf } from "../controls/icon.tsx";
import {
  createArcTool,
  createCenterArcTool,
  createCircleTool,
  createEllipseTool,
  createTangentArcTool,
} from "../tools/arcs.ts";
import {
  createLineTool,
  createPolygonTool,
  createPolylineTool,
  createRectangleTool,
  createSlotTool,
} from "../tools/lines.tsx";
import { createPenTool } from "../tools/pen.ts";
import { type Command, toolCommand } from "./command.ts";

const ICONS = {
  line: iconOf("M5 19 19 5", [5, 19, 19, 5]),
  polyline: iconOf("M4 18 9 7l6 10 5-11", [4, 18, 9, 7, 15, 17, 20, 6]),
  rectangle: iconOf("M4 6h16v12H4z", [4, 18, 20, 6]),
  polygon: iconOf("M7.5 4.2h9L21 12l-4.5 7.8h-9L3 12z", [12, 12]),
  slot: iconOf("M7.5 7h9a5 5 0 0 1 0 10h-9a5 5 0 0 1 0-10", [7.5, 12, 16.5, 12]),
  circle: iconOf("M12 3.5a8.5 8.5 0 1 0 0 17 8.5 8.5 0 0 0 0-17", [12, 12]),
  arc: iconOf("M4 17a8.2 8.2 0 1 1 16 0", [4, 17, 12, 7, 20, 17]),
  centerArc: iconOf("M6 4a14 14 0 0 1 14 14", [6, 4, 20, 18, 6, 18]),
  tangentArc: iconOf("M3 19h10a7 7 0 0 0 0-14", [13, 19, 13, 5]),
  ellipse: iconOf("M12 6a9.5 6 0 1 0 0 12 9.5 6 0 0 0 0-12", [12, 12]),
};

export const drawingCommands: Command[] = [
  toolCommand({ id: "line", label: "Line", group: "lines", keys: ["L"], icon: ICONS.line }, createLineTool),
  toolCommand(
    { id: "polyline", label: "Polyline", group: "lines", keys: ["Y"], icon: ICONS.polyline },
    createPolylineTool,
  ),
  toolCommand(
    { id: "rectangle", label: "Rectangle", group: "lines", keys: ["R"], icon: ICONS.rectangle },
    createRectangleTool,
  ),
  toolCommand({ id: "polygon", label: "Regular polygon", group: "lines", icon: ICONS.polygon }, createPolygonTool),
  toolCommand({ id: "slot", label: "Slot", group: "lines", icon: ICONS.slot }, createSlotTool),
  toolCommand({ id: "circle", label: "Circle", group: "arcs", keys: ["C"], icon: ICONS.circle }, createCircleTool),
  toolCommand({ id: "arc", label: "Arc by three points", group: "arcs", keys: ["A"], icon: ICONS.arc }, createArcTool),
  toolCommand({ id: "centerArc", label: "Arc by centre", group: "arcs", icon: ICONS.centerArc }, createCenterArcTool),
  toolCommand(
    { id: "tangentArc", label: "Tangent arc", group: "arcs", keys: ["Shift+A"], icon: ICONS.tangentArc },
    createTangentArcTool,
  ),
  toolCommand({ id: "ellipse", label: "Ellipse", group: "arcs", keys: ["E"], icon: ICONS.ellipse }, createEllipseTool),
  toolCommand(
    {
      id: "pen",
      label: "Bézier pen",
      group: "pen",
      keys: ["P"],
      icon: PenTool,
      hint: "Click for corners, drag for smooth nodes.",
    },
    createPenTool,
  ),
];
