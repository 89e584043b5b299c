import { arc } from "./arc.ts";
import { circle } from "./circle.ts";
import { ellipse } from "./ellipse.ts";
import { line } from "./line.ts";
import { path } from "./path.ts";
import { polyline } from "./polyline.ts";

/** Every kind of shape, under the name it has in a file. */
export const KINDS = { line, polyline, circle, arc, ellipse, path };
