import { Color, DoubleSide, GreaterDepth, LineBasicMaterial, type Material, ShaderMaterial } from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import type { Theme } from "../../canvas/theme.ts";
import type { Shading } from "../state.ts";

const SURFACE_VERTEX = `
  varying vec3 viewNormal;
  varying vec3 viewPlace;
  void main() {
    viewNormal = normalMatrix * normal;
    viewPlace = mat3(modelViewMatrix) * position;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

/** The lights stand by the viewer. The stripes are the reflection of bands round the screen's upright axis. */
const SURFACE_FRAGMENT = `
  uniform vec3 outside, inside;
  uniform float lit, zebra, faceted;
  varying vec3 viewNormal;
  varying vec3 viewPlace;
  void main() {
    vec3 facet = normalize(cross(dFdx(viewPlace), dFdy(viewPlace)));
    vec3 n = faceted > 0.5 ? facet : normalize(gl_FrontFacing ? viewNormal : -viewNormal);
    vec3 key = normalize(vec3(-0.55, 0.42, 0.72));
    float light = 0.14 + 0.8 * max(dot(n, key), 0.0) + 0.2 * max(dot(n, normalize(vec3(0.8, -0.25, 0.55))), 0.0);
    float shine = 0.3 * outside.b * pow(max(dot(n, normalize(key + vec3(0.0, 0.0, 1.0))), 0.0), 48.0);
    vec3 base = gl_FrontFacing ? outside : inside;
    vec3 color = mix(base, base * light + shine, lit);
    float phase = 16.0 * asin(clamp(dot(reflect(vec3(0.0, 0.0, -1.0), n), vec3(0.6, 0.8, 0.0)), -1.0, 1.0));
    float edge = fwidth(phase) + 1e-4;
    vec3 striped = mix(vec3(0.015), vec3(0.55 + 0.4 * light), smoothstep(-edge, edge, sin(phase)));
    gl_FragColor = vec4(mix(color, striped, zebra), 1.0);
    #include <colorspace_fragment>
  }`;

const DOT_VERTEX = `
  uniform float size;
  void main() {
    gl_PointSize = size;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

const DOT_FRAGMENT = `
  uniform vec3 fill, rim;
  uniform float size, opacity;
  void main() {
    float reach = 2.0 * length(gl_PointCoord - 0.5);
    float pixel = 2.0 / size;
    gl_FragColor = vec4(mix(fill, rim, smoothstep(0.55 - pixel, 0.55, reach)), opacity * smoothstep(1.0, 1.0 - pixel, reach));
    #include <colorspace_fragment>
  }`;

/** The dark theme's nets and curves are pale, so its surfaces must not be. */
const SURFACE_COLORS = {
  light: { active: "#b4cdf2", idle: "#c6cad1", inside: "#dcc7a6" },
  dark: { active: "#46628f", idle: "#5c616a", inside: "#85735a" },
};

/** Every material of the view. They outlive the objects, so that a drag compiles no shader. */
export class Materials {
  readonly #made = new Map<string, Material>();

  #cached<M extends Material>(key: readonly unknown[], make: () => M): M {
    if (!this.#made.has(key.join())) this.#made.set(key.join(), make());
    return this.#made.get(key.join()) as M;
  }

  surface(theme: Theme, shading: Shading, active: boolean, faceted: boolean): Material {
    return this.#cached(["surface", theme.dark, shading, active, faceted], () => {
      const plain = shading === "wireframe";
      const colors = SURFACE_COLORS[theme.dark ? "dark" : "light"];
      return new ShaderMaterial({
        vertexShader: SURFACE_VERTEX,
        fragmentShader: SURFACE_FRAGMENT,
        side: DoubleSide,
        // Pushed back a little, so that the lines that lie on it show.
        polygonOffset: true,
        polygonOffsetFactor: 2,
        polygonOffsetUnits: 2,
        uniforms: {
          outside: { value: new Color(plain ? theme.canvas : active ? colors.active : colors.idle) },
          inside: { value: new Color(plain ? theme.canvas : colors.inside) },
          lit: { value: Number(!plain) },
          zebra: { value: Number(shading === "zebra") },
          faceted: { value: Number(faceted) },
        },
      });
    });
  }

  /** Lines one pixel wide. With `behind`, only the parts that a surface hides. */
  hairline(color: string, opacity: number, behind = false): Material {
    return this.#cached(
      ["hairline", color, opacity, behind],
      () =>
        new LineBasicMaterial({
          color,
          opacity,
          transparent: true,
          depthWrite: false,
          ...(behind && { depthFunc: GreaterDepth }),
        }),
    );
  }

  stroke(color: string, linewidth: number): LineMaterial {
    return this.#cached(["stroke", color, linewidth], () => new LineMaterial({ color, linewidth }));
  }

  dot(theme: Theme, pixels: number, behind: boolean): Material {
    return this.#cached(
      ["dot", theme.dark, pixels, behind],
      () =>
        new ShaderMaterial({
          vertexShader: DOT_VERTEX,
          fragmentShader: DOT_FRAGMENT,
          transparent: true,
          depthWrite: false,
          ...(behind && { depthFunc: GreaterDepth }),
          uniforms: {
            fill: { value: new Color(theme.panel) },
            rim: { value: new Color(theme.accent) },
            size: { value: pixels * devicePixelRatio },
            opacity: { value: behind ? 0.4 : 1 },
          },
        }),
    );
  }

  dispose(): void {
    for (const material of this.#made.values()) material.dispose();
  }
}
