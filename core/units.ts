export const UNITS = ["mm", "cm", "m", "in"] as const;
export type Unit = (typeof UNITS)[number];

export const MM_PER_UNIT: Readonly<Record<Unit, number>> = { mm: 1, cm: 10, m: 1000, in: 25.4 };

export function toRadians(degrees: number): number {
  return (degrees / 180) * Math.PI;
}

export function toDegrees(radians: number): number {
  return (radians / Math.PI) * 180;
}

/** The same angle in [0, 360). */
export function wrapDegrees(degrees: number): number {
  const rest = degrees % 360;
  return rest >= 0 ? rest + 0 : (rest + 360) % 360;
}
