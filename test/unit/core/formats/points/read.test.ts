import type { ImportOptions } from "#core/formats/options.ts";
import { readPoints } from "#core/formats/points/read.ts";
import { pointsFromText, readTable, rowsInMillimetres } from "#core/formats/points/table.ts";
import { describe, expect, test } from "vitest";
import { bytesOf, latin1, nacaSides, rowsText } from "../files.ts";
import { near, shapesOf } from "../measures.ts";

const read = (file: string | Uint8Array, options?: ImportOptions) =>
  readPoints(typeof file === "string" ? bytesOf(file) : file, options);
const ROWS = [
  [0.5, 0],
  [10.25, 20.5],
  [1230, 22.75],
  [80.5, -3],
];
const CSV = rowsText(ROWS, ",");
const commas = (text: string) => text.replaceAll(".", ",");

describe("tables", () => {
  test.each(
    Object.entries({
      "no header": CSV,
      "titles, a blank line and notes": `Cam 12 of 2024\nBy J. Doe, rev 3\n\nx,y\n${CSV}\nMeasured on 3 May, 20 degrees\n`,
      "a count line": `4\n${rowsText(ROWS)}`,
      comments: `# x y\n${rowsText(ROWS.slice(0, 2), "   ", " # ok\n")}// second half\n${rowsText(ROWS.slice(2), "\t")}`,
      "semicolons and decimal commas in Windows-1252": latin1(
        commas(`Relev\xe9\nX (mm);Y (mm)\n${rowsText(ROWS, ";", ";\r\n")};\r\n`),
      ),
      "spaces and decimal commas": commas(rowsText(ROWS)),
      "quoted decimal commas": `"x","y"\n${commas(
        rowsText(
          ROWS.map((row) => row.map((value) => `"${value}"`)),
          ",",
        ),
      )}`,
      "grouped thousands": `x\ty\n${rowsText(ROWS, "\t").replace("1230", "1,230")}`,
      "grouped thousands with decimal commas": commas(rowsText(ROWS, ";")).replace("1230", "1.230"),
      "UTF-16 with no mark": Buffer.from(rowsText(ROWS, "\t", "\r\n"), "utf16le"),
      "CR alone and a separator hint": `sep=|\rx|y\r${rowsText(ROWS, "|", "\r")}`,
      "y before x, among other columns": `Name,Pos Y,note,Pos X\n${rowsText(
        ROWS.map(([x, y], i) => [`P${i}`, y, '"a,\nb"', x]),
        ",",
      )}`,
      "a named index": `#,u,v\n${rowsText(
        ROWS.map((row, i) => [10 * i, ...row]),
        ",",
      )}`,
      "an index that the header leaves out": `x y\n${rowsText(ROWS.map((row, i) => [i + 1, ...row]))}`,
      "a level z": rowsText(ROWS.map((row) => [...row, 0])),
      "a repeated header and a total": `x,y\n${rowsText(ROWS.slice(0, 2), ",")}x,y\n${rowsText(ROWS.slice(2), ",")}Total,40.25\n`,
      "a total under both columns": `n,x,y\n${rowsText(
        ROWS.map((row, i) => [`P${i}`, ...row]),
        ",",
      )}Total,1321.25,40.25\n`,
      brackets: rowsText(ROWS.map(([x, y]) => [`(${x}, ${y}),`])),
      "Fortran exponents, a typographic minus and touching columns":
        ".5D0 0\n1.025E+01\u00a0+20.5\n1230. 22.75\n80.5\u22123.0\n",
      "a repeated point": rowsText(ROWS.toSpliced(1, 0, ROWS[1]), ", "),
    }),
  )("%s", (_, file) => {
    expect(shapesOf(read(file))).toMatchObject([
      { kind: "spline", parametrization: "chord", closed: false, points: ROWS },
    ]);
    expect(read(file).warnings).toEqual([]);
  });

  test.each([
    ["x (in),y (in)\n", 25.4],
    ["X in cm,Y in cm\n", 10],
    ["x_m,y_m\n", 1000],
    ["x,y\n[in],[in]\n", 25.4],
    ["Units: inches\nx,y\n", 25.4],
    ["x (in.) nominal,y (in.) nominal,2024\n", 25.4],
    ["N,M\n", 1],
    ["Drawn in May\nx/c,y/c\n", 1],
  ])("the unit in %j", (head, millimetres) => {
    expect(shapesOf(read(head + CSV))[0].points[1]).toEqual(near([10.25 * millimetres, 20.5 * millimetres]));
    expect(shapesOf(read(head + CSV, { units: "mm" }))[0].points).toEqual(ROWS);
  });

  test("a guess at the columns is told, and the user's choice wins", () => {
    const indexed = rowsText(ROWS.map((row, i) => [i + 1, ...row]));
    expect(shapesOf(read(indexed))[0].points).toEqual(ROWS);
    expect(read(indexed).warnings).toEqual([expect.stringContaining("columns 2 and 3")]);
    expect(shapesOf(read(rowsText(ROWS.map(([x, z]) => [x, 7, z]))))[0].points).toEqual(ROWS);
    expect(shapesOf(read(indexed, { columns: [2, 0] }))[0].points[1]).toEqual([20.5, 2]);
  });

  test("a last row that may be a note is left out with a warning", () => {
    expect(read(`${CSV}Chord,200\n`).warnings).toEqual(['line 5: "Chord,200" is taken for a note, not a point']);
  });

  test("closing drops a last point that repeats the first", () => {
    expect(shapesOf(read(`${CSV}0.5,0\n`, { closed: true, scale: 2 }))).toMatchObject([
      { closed: true, points: ROWS.map(([x, y]) => [2 * x, 2 * y]) },
    ]);
  });

  test.each([
    ["x,y\n0,0\n10,2O\n30,5\n", 'line 3: "2O" is not a number'],
    ["x,y\n0,O.5\n10,2\n30,5\n", 'line 2: "O.5" is not a number'],
    ["x,y\n0,0\n10,2\n30,n/a\n", 'line 4: "n/a" is not a number'],
    ["x,y\n#DIV/0!,0\n10,2\n30,5\n", 'line 2: "#DIV/0!" is not a number'],
    ["x,y\nabout 1,0\n10,2\n30,5\n", 'line 2: "about 1" is not a number'],
    ["0.5,0.5\n10 2\n30 5\n40 1\n", 'line 1: "0.5,0.5" is not a number'],
    ["x,y\n0,0\n10,2\n30,\n", "line 4: y is missing"],
    ["0 0\n1 2\nsee below\n3 5\n", 'line 3: "see" is not a number'],
    ["0.0 0.0\n0.5 0.2\n0.7 0.1\n0.9", "line 4: y is missing"],
    ["x,y\n0,5,1,25\n10,25,20,5\n", 'line 2: in "0,5,1,25" commas may mark both columns and decimals'],
    ["500\t20\n1,250\t40\n", 'line 2: "1,250" may be 1.25 or 1250'],
    ["0 0\n1e10 0\n", "line 2: a coordinate is past the limit of ±1e9 mm"],
    ["1 1\n1 1\n", "a curve needs two different points"],
    ["Dear Sir,\n", "no rows of two or more numbers"],
    ["\n \n", "it is empty"],
  ])("%j is refused", (text, message) => expect(() => read(text)).toThrow(message));

  test("more than a million points are refused", () => {
    expect(() => read("1 2\n3 4\n".repeat(501_000))).toThrow("limit of 1,000,000 points");
  });

  test("pasted rows, and rows in space", () => {
    expect(pointsFromText("1,5\t2\n", 10)).toEqual([[15, 20]]);
    expect(rowsInMillimetres(readTable("n,z (cm),y (cm),x (cm)\n1,3,2,1\n2,6,5,4\n", 3))).toEqual([
      [10, 20, 30],
      [40, 50, 60],
    ]);
  });
});

describe("airfoils", () => {
  const [upper, lower] = nacaSides(20, 0.02);
  const loop = [...upper.toReversed(), ...lower.slice(1)];
  const sides = `${rowsText(upper)}\n${rowsText(lower)}`;

  test.each(
    Object.entries({
      Selig: `NACA 2412\n${rowsText(loop)}`,
      "a title that starts like a header": `Y X foil\n${rowsText(loop)}`,
      "no title": rowsText(loop),
      "several titles, one with numbers": `NACA 63 415\n2412 12% thick\n${rowsText(loop)}`,
      "an MSES line and notes": `MSES\n-2.0 3.0 -2.5 3.5\n${rowsText(loop)}\nThickness: 12 %\n0.3 0.4 are the places of the spars\n`,
      "a count in Selig order": `Foil\n39 0\n${rowsText(loop)}`,
      "points on the trailing edge's line": rowsText([[1, 0], ...loop, loop[0]]),
      Lednicer: `Foil\n20. 20.\n\n${sides}`,
      "Lednicer with a wrong count": `Foil\n61 7\n${sides}`,
      "Lednicer with no count, and labels": `Upper surface\n${rowsText(upper)}Lower surface\n${rowsText(lower)}`,
      CSV: `x/c,y/c\n${rowsText(loop, ",")}`,
    }),
  )("%s is a spline with a corner, closed by a line", (_, text) => {
    const scaled = loop.map(([x, y]) => [200 * x, 200 * y]);
    expect(shapesOf(read(text, { chord: 200, closed: true }))).toMatchObject([
      { kind: "spline", closed: false, points: near(scaled) },
      { kind: "line", from: near(scaled.at(-1)), to: near(scaled[0]) },
    ]);
  });

  test("a title is no header for having a Y or an M in it", () => {
    const found = read(`CLARK Y M\n${rowsText(loop)}`);
    expect([found.table?.columnNames, shapesOf(found)[0]]).toMatchObject([
      ["", ""],
      { name: "CLARK Y M", points: loop },
    ]);
  });

  test("a sharp trailing edge needs no line, and is not rounded", () => {
    const sharp = loop.with(0, [1, 0]).with(-1, [1, 0]);
    expect(shapesOf(read(rowsText(sharp)))).toMatchObject([{ closed: false, points: sharp }]);
  });

  test("a ring or a parabola in the same order is no airfoil", () => {
    const ring = (height: number) =>
      rowsText(
        Array.from({ length: 24 }, (_, i) => [Math.cos((i * Math.PI) / 12), height * Math.sin((i * Math.PI) / 12)]),
      );
    expect(read(ring(1)).table?.layout).toBe("table");
    expect(shapesOf(read(ring(0.25), { closed: true }))).toMatchObject([{ closed: true }]);
    expect(read(rowsText([-3, -2, -1, 0, 1, 2, 3].map((y) => [10 * y * y, y]))).table?.layout).toBe("table");
  });

  test("the elements of an MSES file are curves of their own", () => {
    const flap = loop.map(([x, y]) => [1 + x / 4, y / 4 - 0.1]);
    expect(shapesOf(read(rowsText([...loop, [999, 999], ...flap]))).map(({ kind }) => kind)).toEqual([
      "spline",
      "line",
      "spline",
      "line",
    ]);
  });
});
