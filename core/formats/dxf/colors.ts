/** AutoCAD's colour index. 7 is black on paper and white on a dark screen, as Batten's default colour is. */
export const INK = 7;

const FIRST = [0x000000, 0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0x000000, 0x808080, 0xc0c0c0];
const GREYS = [0x33, 0x5b, 0x84, 0xad, 0xd6, 0xff];
const BRIGHTNESS = [255, 204, 153, 127, 76];

/** Indices 10 to 249 are 24 hues, each at five brightnesses, full and pale in turn. */
function rgbOfIndex(index: number): number {
  if (index < 10) return FIRST[index];
  if (index >= 250) return GREYS[index - 250] * 0x010101;
  const hue = (Math.floor(index / 10) - 1) / 4;
  const saturation = index % 2 === 0 ? 1 : 0.5;
  const channel = (shift: number): number => {
    const sector = (shift + hue) % 6;
    const fade = Math.max(0, Math.min(sector, 4 - sector, 1));
    return Math.floor(BRIGHTNESS[(index % 10) >> 1] * (1 - saturation * fade));
  };
  return (channel(5) << 16) | (channel(3) << 8) | channel(1);
}

/** `#rrggbb`. White is the ink of a dark screen, and would vanish on a light one. */
export function colorOfRgb(rgb: number): string {
  const plain = rgb & 0xffffff;
  return `#${(plain === 0xffffff ? 0 : plain).toString(16).padStart(6, "0")}`;
}

export function colorOfIndex(index: number): string {
  return colorOfRgb(rgbOfIndex(Number.isInteger(index) && index >= 1 && index <= 255 ? index : INK));
}

export function rgbOfColor(color: string): number {
  return parseInt(color.slice(1), 16);
}

export function nearestIndex(color: string): number {
  const rgb = rgbOfColor(color);
  const apart = (index: number): number =>
    Math.hypot(...[0, 8, 16].map((shift) => ((rgbOfIndex(index) >> shift) & 255) - ((rgb >> shift) & 255)));
  let best = INK;
  for (let index = 1; index <= 255; index++) if (apart(index) < apart(best)) best = index;
  return best;
}
