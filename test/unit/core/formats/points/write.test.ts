import { readPoints } from "#core/formats/points/read.ts";
import { writeCsv, writeDat } from "#core/formats/points/write.ts";
import { parseModel } from "#core/surfaces/schema.ts";
import { expect, test } from "vitest";
import { bytesOf, nacaSides, rowsText } from "../files.ts";
import { drawingOf, near, shapesOf } from "../measures.ts";

const rowsOf = ({ data }: { data: Uint8Array }) =>
  new TextDecoder()
    .decode(data)
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(/[, ]+/).map(Number));
const CIRCLE = { kind: "circle", center: [0, 0], radius: 25.4 };

test("points lie at equal distances along the curve, no farther apart than asked", () => {
  const rows = rowsOf(writeCsv(drawingOf([CIRCLE]), { spacing: 45, units: "in" }));
  expect(rows).toEqual(
    near([
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
      [1, 0],
    ]),
  );
  const uneven = {
    kind: "bezier",
    points: [
      [0, 0],
      [1, 0],
      [2, 0],
      [30, 0],
    ],
  };
  expect(rowsOf(writeCsv(drawingOf([uneven]), { spacing: 10 }))).toEqual(
    near(
      [
        [0, 0],
        [10, 0],
        [20, 0],
        [30, 0],
      ],
      7,
    ),
  );
});

test.each([writeCsv, writeDat])("several curves, and their unit, come back as they went out", (write) => {
  const drawing = drawingOf([CIRCLE, { kind: "line", from: [50, 0], to: [60, 0] }]);
  const [ring, line] = shapesOf(readPoints(write(drawing, { units: "m", title: "12 34" }).data));
  expect([ring.points[0], line.points.at(-1)]).toEqual(
    near([
      [25.4, 0],
      [60, 0],
    ]),
  );
});

test("a .dat runs from the upper corner of the trailing edge round the nose to the lower one", () => {
  const [upper, lower] = nacaSides(30);
  const { drawing } = readPoints(bytesOf(rowsText([...lower.toReversed(), ...upper.slice(1)])));
  const rows = rowsOf(writeDat(drawing));
  expect([rows[0], rows[100], rows[200]]).toEqual(near([upper.at(-1), [0, 0], lower.at(-1)], 7));
});

test("a spacing that would give more than a million points is refused", () => {
  expect(() => writeCsv(drawingOf([CIRCLE]), { spacing: 1e-4 })).toThrow("limit of 1,000,000 points");
});

test("a space curve adds a column for z", () => {
  const models = [
    parseModel({
      id: "m",
      kind: "bezier",
      points: [
        [0, 0, 0],
        [3, 0, 4],
        [6, 0, 8],
      ],
    }),
  ];
  const rows = rowsOf(writeCsv(drawingOf([], { models }), { spacing: 5 }));
  expect(rows).toEqual(
    near([
      [0, 0, 0],
      [3, 0, 4],
      [6, 0, 8],
    ]),
  );
});
