import type { ImportOptions } from "#core/formats/options.ts";
import { readSvg } from "#core/formats/svg/read.ts";
import { describe, expect, test } from "vitest";
import { bytesOf, latin1, svgOf } from "../files.ts";
import { expectBounds, layerNamesOf, lengthOf, near, shapesOf } from "../measures.ts";

const read = (body: string, root?: string, options?: ImportOptions) => readSvg(bytesOf(svgOf(body, root)), options);
const path = (data: string) => read(`<path d="${data}"/>`);
const UNIT = '<line x2="1"/>';

/** A box in the coordinates of the default page, which is 100 mm high with Y down. */
const expectOnPage = (body: string, [left, top, right, bottom]: number[]) =>
  expectBounds(read(body), [left, 100 - bottom, right, 100 - top]);

describe("paths", () => {
  test.each([
    ["relative, with implied lines", "m1 1 9 0v5h-9z", "M1 1L10 1L10 6L1 6Z"],
    ["packed numbers", "M.5.5-1e1-.5E+1 00.25+2", "M0.5 0.5L-10 -5L0.25 2"],
    [
      "smooth cubics",
      "M0 0C0 5 5 5 5 0s5-5 5 0L12 0S14 2 15 0",
      "M0 0C0 5 5 5 5 0C5 -5 10 -5 10 0L12 0C12 0 14 2 15 0",
    ],
    ["smooth quadratics", "M0 0Q2 4 4 0t4 0T12 0", "M0 0Q2 4 4 0Q6 -4 8 0Q10 4 12 0"],
    ["packed flags and a negative radius", "M0 0a-5 5 0 0110 0", "M0 0A5 5 0 0 1 10 0"],
    ["drawing on after a close", "M1 1h4v4zl0 -1", "M1 1H5V5ZM1 1L1 0"],
  ])("%s", (_, spelt, plain) => {
    expect(shapesOf(path(spelt))).toEqual(shapesOf(path(plain)));
    expect(path(spelt).warnings).toEqual([]);
  });

  test.each([
    ["0 0", [0, 0, 5, 5], 1],
    ["0 1", [0, 0, 5, 5], 1],
    ["1 0", [-5, 0, 5, 10], 3],
    ["1 1", [0, -5, 10, 5], 3],
  ])("an arc with the flags %s", (flags, box, quarters) => {
    expectOnPage(`<path d="M0 0A5 5 0 ${flags} 5 5"/>`, box);
    expect(lengthOf(path(`M0 0A5 5 0 ${flags} 5 5`))).toBeCloseTo(quarters * 2.5 * Math.PI, 9);
  });

  test("radii that are too small grow, a turned ellipse turns, and a radius of zero is a line", () => {
    expectOnPage('<path d="M0 0A1 2 0 0 1 10 0"/>', [0, -10, 10, 0]);
    expectOnPage('<path d="M0 0A10 2 90 0 1 0 20"/>', [0, 0, 2, 20]);
    expect(shapesOf(path("M0 0A0 5 0 0 1 10 0"))[0].kind).toBe("line");
  });

  test("two half turns are a circle again", () => {
    expect(shapesOf(path("M0 0a5 5 0 0 0 10 0a5 5 0 0 0-10 0z"))).toMatchObject([{ kind: "circle", radius: 5 }]);
  });

  test("damaged data is drawn up to the fault, with a warning", () => {
    expect(lengthOf(path("M0 0H7L3 oops"))).toBe(7);
    expect(path("M0 0H7L3 oops").warnings).toEqual([
      'line 1: <path> is incomplete: its data is damaged from "L3 oops" on',
    ]);
  });
});

describe("shapes and transforms", () => {
  test("the basic shapes arrive as their own kinds", () => {
    const body =
      '<rect width="4" height="2"/><circle r="1"/><ellipse rx="2" ry="1"/><line x2="1"/><polygon points="0,0 1,0 1,1"/>';
    expect(shapesOf(read(body)).map(({ kind, closed }) => [kind, closed])).toEqual([
      ["polyline", true],
      ["circle", undefined],
      ["ellipse", undefined],
      ["line", undefined],
      ["polyline", true],
    ]);
  });

  test("a rectangle's corners take the one radius given, cut down to half of each side", () => {
    expect(lengthOf(read('<rect width="20" height="10" ry="2"/>'))).toBeCloseTo(44 + 4 * Math.PI, 9);
    expect(shapesOf(read('<rect width="10" height="10" rx="99"/>'))).toMatchObject([{ kind: "circle", radius: 5 }]);
  });

  test("transforms apply from the right, and from the inside out", () => {
    expectOnPage(
      '<g transform="translate(10,20) scale(2)"><line x2="1" transform="rotate(90 1 0)"/></g>',
      [12, 18, 12, 20],
    );
    expectOnPage('<line y2="2" transform="skewX(45)"/>', [0, 0, 2, 2]);
    expectOnPage('<circle r="1" transform="matrix(0 3 1 0 5 5)"/>', [4, 2, 6, 8]);
    expectOnPage('<line x2="1" style="transform: rotate(0.5turn); transform-origin: center"/>', [99, 100, 100, 100]);
  });

  test("lengths may have units and percentages", () => {
    expectBounds(read('<rect width="1in" height="50%"/>', 'width="96" height="192"'), [0, 25.4, 25.4, 50.8]);
  });

  test("use places shapes, groups and symbols, which are not drawn where they stand", () => {
    const defs = `<defs><g id="g">${UNIT}</g></defs><symbol id="s" viewBox="0 0 1 1">${UNIT}</symbol>`;
    expectOnPage(`${defs}<use xlink:href="#g" x="5" transform="scale(2)"/>`, [10, 0, 12, 0]);
    expectOnPage(`<use href="#s" y="1" width="30" height="10"/>${defs}`, [10, 1, 20, 1]);
    expectOnPage(`<svg x="5" width="8" height="8" viewBox="0 0 2 2">${UNIT}</svg>`, [5, 0, 9, 0]);
  });
});

describe("the page", () => {
  test.each([
    ['width="2in" height="1in" viewBox="0 0 4 2"', 12.7],
    ['width="72pt" viewBox="0 0 1 3"', 25.4],
    ['width="100%" height="100%" viewBox="0 0 10 10"', 25.4 / 96],
    ['width="50mm" height="50mm"', 25.4 / 96],
    ['width="40mm" height="10mm" viewBox="0 0 1 1"', 10],
    ['width="40mm" height="10mm" viewBox="0,0,1,1" preserveAspectRatio="xMinYMin slice"', 40],
    ['width="40MM" height="1e1mm" viewBox="0 0 1 1" preserveAspectRatio="none"', 40],
    ["", 25.4 / 96],
  ])("with %s one user unit is %d mm", (root, millimetres) => {
    expect(lengthOf(read(UNIT, root))).toBeCloseTo(millimetres, 12);
  });

  test("the dpi or the unit can be given, and an assumed one is said to be so", () => {
    expect(read(UNIT, 'width="9" height="9"').sizing).toEqual({
      unit: "pixels at 96 dpi",
      source: "assumed",
      usesDpi: true,
    });
    expect(lengthOf(read(UNIT, 'width="9" height="9"', { dpi: 72 }))).toBeCloseTo(25.4 / 72, 12);
    expect(lengthOf(read(UNIT, undefined, { dpi: 72 }))).toBe(1);
    expect(lengthOf(read(UNIT, undefined, { units: "in" }))).toBe(25.4);
  });
});

describe("what is drawn", () => {
  test("hidden elements are counted, however they are hidden", () => {
    const style =
      "<style>/* } */ .off, g.a > line { display: none } @media print { circle { display: none } } #on { display: inline }</style>";
    const hidden = `<line x2="1" display="none"/><g style="display:none">${UNIT}</g><line class="x off" x2="1"/><g class="a">${UNIT}</g>`;
    const shown =
      '<g visibility="hidden"><line x2="1"/><circle r="1" visibility="visible"/></g><circle id="on" class="off" r="1"/>';
    const found = read(`${hidden}${shown}<text>a</text><clipPath>${UNIT}</clipPath>${style}`);
    expect([shapesOf(found).map(({ kind }) => kind), found.skipped]).toEqual([
      ["circle", "circle"],
      { hidden: 5, text: 1 },
    ]);
  });

  test("a switch draws its first child that needs no extension", () => {
    expect(
      lengthOf(read(`<switch><foreignObject requiredExtensions="x"/><g>${UNIT}</g><circle r="9"/></switch>`)),
    ).toBe(1);
  });

  test("Inkscape's layers are layers, and outside them each stroke colour is one", () => {
    const layer = `<g xmlns:i="http://www.inkscape.org/namespaces/inkscape" i:groupmode="layer" i:label="Cut" stroke="#F00">${UNIT}</g>`;
    const found = read(`${layer}<g stroke="rgb(0, 0, 100%)">${UNIT}</g>${UNIT}`);
    expect(layerNamesOf(found)).toEqual(["Cut", "Stroke #0000ff", "Shapes"]);
    expect(found.drawing.layers.map(({ color }) => color)).toEqual(["#000000", "#0000ff", "#ff0000"]);
  });
});

describe("the XML", () => {
  test("other encodings, prefixes and small entities read as the clean file does", () => {
    const clean = svgOf('<circle r="2" inkscape:label="é"/>');
    const files = [
      Buffer.from(`\uFEFF${clean}`, "utf16le"),
      latin1(`\n<?xml version="1.0" encoding="ISO-8859-1"?>${clean}`),
      bytesOf(clean.replace(/<(\/?)(svg|circle)/g, "<$1s:$2").replace("xmlns=", "xmlns:s=")),
      bytesOf(`<!DOCTYPE svg [<!ENTITY two "2"><!ENTITY r "&two;">]>${clean.replace('r="2"', 'r="&r;"')}`),
    ];
    for (const bytes of files) expect(shapesOf(readSvg(bytes))).toMatchObject([{ name: "é", radius: near(2) }]);
  });

  test("nothing outside the file is loaded", () => {
    const body = `<g id="&x;">${UNIT}</g><use href="other.svg#a"/><image href="photo.png"/>`;
    const found = readSvg(bytesOf(`<!DOCTYPE svg [<!ENTITY x SYSTEM "notes.txt">]>${svgOf(body)}`));
    expect([shapesOf(found).length, found.skipped]).toEqual([1, { image: 1, use: 1 }]);
    expect(found.warnings).toEqual([expect.stringContaining("outside the file")]);
  });

  test("bombs, cycles and deep nesting are refused by name", () => {
    const levels = Array.from({ length: 12 }, (_, i) => i + 1);
    const entities = levels.map((i) => `<!ENTITY e${i} "${`&e${i - 1};`.repeat(10)}">`).join("");
    expect(() => readSvg(bytesOf(`<!DOCTYPE svg [<!ENTITY e0 "">${entities}]>${svgOf("<text>&e12;</text>")}`))).toThrow(
      "expands past the limit",
    );
    const uses = levels.map((i) => `<g id="u${i}">${`<use href="#u${i - 1}"/>`.repeat(10)}</g>`).join("");
    expect(() => read(`<defs><line id="u0" x2="1"/>${uses}</defs><use href="#u12"/>`)).toThrow(
      "limit of 1,000,000 shapes",
    );
    expect(shapesOf(read(`<defs><g id="u0"/>${uses}</defs><use href="#u12"/>${UNIT}`))).toHaveLength(1);
    expect(() => read('<g id="a"><use href="#a"/></g>')).toThrow("cycle");
    const nested = (depth: number) => read("<g>".repeat(depth) + UNIT + "</g>".repeat(depth));
    expect(shapesOf(nested(200))).toHaveLength(1);
    expect(() => nested(201)).toThrow("limit of 200");
  });

  test("a broken file is refused with its place", () => {
    expect(() => readSvg(bytesOf(svgOf(`\n${UNIT}\n<g>`).slice(0, -6)))).toThrow("cut off at line 3");
    expect(() => read("\n<g></a>")).toThrow("line 2: the XML is damaged");
    expect(() => readSvg(bytesOf("<html></html>"))).toThrow("not an SVG");
    expect(() => read('<line x2="2e9"/>')).toThrow(/line 1: <line>.*1e9/);
  });
});
