import type { Feature } from "../feature.ts";
import { COMB_ICON, instrumentCommands } from "../instruments/commands.ts";
import { followComparison, paintComparison } from "../instruments/comparison.ts";
import { ChartDock } from "../instruments/dock.tsx";
import "../instruments/instruments.css";
import { paintLabels } from "../instruments/labels.ts";
import { paintMarks } from "../instruments/paint-marks.ts";
import { paintProbe } from "../instruments/paint-probe.ts";
import { InstrumentsPanel } from "../instruments/panel.tsx";
import { grabProbe } from "../instruments/probe-tool.ts";
import { INSTRUMENTS_PANEL } from "../instruments/settings.ts";

export default {
  commands: instrumentCommands,
  panels: [{ id: INSTRUMENTS_PANEL, title: "Instruments", icon: COMB_ICON, order: 10, View: InstrumentsPanel }],
  overlay(painter) {
    const labels = [...paintComparison(painter), ...paintMarks(painter)];
    paintProbe(painter);
    paintLabels(painter, labels);
  },
  grab: grabProbe,
  Dock: ChartDock,
  start: followComparison,
} satisfies Feature;
