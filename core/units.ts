export const UNITS = ["mm", "cm", "m", "in"] as const;
export type Unit = (typeof UNITS)[number];

export const MM_PER_UNIT: Readonly<Record<Unit, number>> = { mm: 1, cm: 10, m: 1000, in: 25.4 };

export function toRadians(degrees: number): number {
  return (degrees / 180) * Math.PI;
}

export function toDegrees(radians: number): number {
  return (radians / Math.PI) * 180;
}
