import { type CurveMode, DEFAULT_TOLERANCE, type DxfVersion, type Paper } from "#core/formats/options.ts";

export const FILE_TYPES = {
  dxf: "DXF drawings",
  svg: "SVG drawings",
  pdf: "PDF templates",
  csv: "Point tables",
  dat: "Airfoil coordinates",
};

/** The choices that are remembered from one export to the next. */
export interface ExportSettings {
  readonly format: keyof typeof FILE_TYPES;
  readonly curves: CurveMode;
  readonly dxf: DxfVersion;
  readonly tolerance: number;
  readonly paper: Paper;
  readonly dimensions: boolean;
}

interface Preset {
  readonly label: string;
  readonly advice: string;
  readonly settings: Partial<ExportSettings>;
}

export const PRESETS = {
  cad: {
    label: "CAD",
    advice: "Curves stay splines, in the form that every CAD program draws right.",
    settings: { format: "dxf", curves: "cubic", dxf: "r2007", tolerance: DEFAULT_TOLERANCE },
  },
  laser: {
    label: "Laser or plasma",
    advice: "Each contour is one polyline of few tangent arcs, so the head keeps its speed.",
    settings: { format: "dxf", curves: "arcs", dxf: "r2007", tolerance: 0.01 },
  },
  mill: {
    label: "Mill",
    advice: "Each contour is one polyline of tangent arcs, close enough for a finishing pass.",
    settings: { format: "dxf", curves: "arcs", dxf: "r2007", tolerance: DEFAULT_TOLERANCE },
  },
  older: {
    label: "Older machine",
    advice:
      "Straight lines only, in the oldest DXF. Set the same unit on the machine: it may not read it from the file.",
    settings: { format: "dxf", curves: "lines", dxf: "r12", tolerance: 0.02 },
  },
  graphics: {
    label: "Inkscape or a craft cutter",
    advice: "True size, with its layers and their colours.",
    settings: { format: "svg" },
  },
  template: {
    label: "Paper template",
    advice: "Print at 100 % and measure the scale bar. Join the sheets by laying their ringed marks on each other.",
    settings: { format: "pdf" },
  },
  spreadsheet: {
    label: "Spreadsheet",
    advice: "Points at equal distances along each contour.",
    settings: { format: "csv" },
  },
  airfoil: {
    label: "Airfoil program",
    advice: "Points at equal distances, from the trailing edge over the top, round the nose and back.",
    settings: { format: "dat" },
  },
} as const satisfies Record<string, Preset>;

export type PresetName = keyof typeof PRESETS;

export const FIRST_SETTINGS: ExportSettings = { ...PRESETS.cad.settings, paper: "a4", dimensions: false };

/** Undefined once the user has changed what a preset chose. */
export function presetOf(settings: ExportSettings): PresetName | undefined {
  return (Object.keys(PRESETS) as PresetName[]).find((name) =>
    Object.entries(PRESETS[name].settings).every(([key, value]) => settings[key as keyof ExportSettings] === value),
  );
}
