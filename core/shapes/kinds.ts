import { arc } from "./arc.ts";
import { bezier } from "./bezier.ts";
import { bspline } from "./bspline.ts";
import { cardinal } from "./cardinal.ts";
import { circle } from "./circle.ts";
import { ellipse } from "./ellipse.ts";
import { explicit } from "./explicit.ts";
import { hermite } from "./hermite.ts";
import { implicit } from "./implicit.ts";
import { lagrange } from "./lagrange.ts";
import { line } from "./line.ts";
import { parametric } from "./parametric.ts";
import { path } from "./path.ts";
import { polyline } from "./polyline.ts";
import { spline } from "./spline.ts";
import { subdivision } from "./subdivision.ts";

/** Every kind of shape, under the name it has in a file. */
export const KINDS = {
  line,
  polyline,
  circle,
  arc,
  ellipse,
  path,
  bezier,
  hermite,
  cardinal,
  spline,
  lagrange,
  bspline,
  subdivision,
  explicit,
  parametric,
  implicit,
};
