import { describe, expect, it } from "vitest";
import { type Matrix, transformPoint } from "#core/geometry/matrix.ts";
import { alignBoxes, arrayAlong, distributeBoxes, linearArray, polarArray } from "#core/operations/arrange.ts";

const placesOf = (matrices: Matrix[], point: [number, number]) =>
  matrices.map((matrix) => transformPoint(matrix, point));
const near = (points: number[][]) => points.map((point) => point.map((value) => expect.closeTo(value, 9)));

describe("arrays", () => {
  it("fill rows and columns", () => {
    expect(placesOf(linearArray(2, 2, [10, -5]), [1, 1])).toEqual([
      [11, 1],
      [1, -4],
      [11, -4],
    ]);
  });

  it("go round a full turn without doubling the original, and to the end of a part turn", () => {
    expect(placesOf(polarArray([1, 0], 4, 2 * Math.PI), [3, 0])).toEqual(
      near([
        [1, 2],
        [-1, 0],
        [1, -2],
      ]),
    );
    expect(placesOf(polarArray([0, 0], 3, -Math.PI), [2, 0])).toEqual(
      near([
        [0, -2],
        [-2, 0],
      ]),
    );
  });

  it("follow a curve from the place nearest to the original, turning with it or not", () => {
    const circle = {
      pieces: [{ type: "arc", center: [0, 0], radius: 10, start: 0, sweep: 2 * Math.PI }],
      closed: true,
    } as const;
    expect(placesOf(arrayAlong(circle, [0, 12], 4, true), [0, 12])).toEqual(
      near([
        [-12, 0],
        [0, -12],
        [12, 0],
      ]),
    );
    expect(placesOf(arrayAlong(circle, [0, 12], 2, false), [0, 12])).toEqual(near([[0, -8]]));
    const line = { pieces: [{ type: "line", from: [0, 0], to: [30, 0] }], closed: false } as const;
    expect(placesOf(arrayAlong(line, [24, 1], 3, true), [24, 1])).toEqual(
      near([
        [12, 1],
        [0, 1],
      ]),
    );
  });
});

describe("alignment", () => {
  const boxes = [
    [0, 0, 2, 2],
    [20, 5, 26, 9],
    [3, -4, 5, 0],
  ] as const;

  it("lines boxes up with the box of all", () => {
    expect(alignBoxes(boxes, 0, 1)).toEqual([
      [24, 0],
      [0, 0],
      [21, 0],
    ]);
    expect(alignBoxes(boxes, 1, 0.5)).toEqual([
      [0, 1.5],
      [0, -4.5],
      [0, 4.5],
    ]);
  });

  it("spaces centres evenly", () =>
    expect(distributeBoxes(boxes, 0)).toEqual([
      [0, 0],
      [0, 0],
      [8, 0],
    ]));
});
