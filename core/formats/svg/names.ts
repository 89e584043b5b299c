export const SVG = "http://www.w3.org/2000/svg";
export const INKSCAPE = "http://www.inkscape.org/namespaces/inkscape";

/** On the root of an exported SVG: where the drawing's origin lies, so that an import puts the shapes back in place. */
export const ORIGIN_ATTRIBUTE = "data-batten-origin";
