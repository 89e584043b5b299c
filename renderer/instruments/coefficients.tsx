import type { Vector } from "#core/geometry/vector.ts";
import { coefficientsOf } from "#core/operations/instruments/bases.ts";
import { Copy } from "lucide-solid";
import { createMemo, Index, type JSX, Show } from "solid-js";
import { IconButton } from "../controls/button.tsx";
import { Note } from "../controls/section.tsx";
import { host } from "../host/host.ts";
import { notify } from "../state/notices.ts";
import { formatNumber } from "../state/numbers.ts";
import { inUnits } from "./figures.ts";
import { bezierUnder, type Probe } from "./probe.ts";

interface TableProps {
  title: string;
  formula: string;
  rows: readonly Vector[];
  nameOf(index: number): string;
}

function CoefficientTable(props: TableProps): JSX.Element {
  const rows = (): number[][] =>
    props.rows.map((row) => row.map((value, axis) => (axis < 2 ? inUnits(value, 1) : value)));
  const copy = async (): Promise<void> => {
    await host.writeClipboard(
      rows()
        .map((row) => row.map((value) => Number(value.toPrecision(15))).join("\t"))
        .join("\n"),
    );
    notify(`copied the ${props.title} coefficients`);
  };
  return (
    <div class="coefficient-table">
      <header>
        <h3>{props.title}</h3>
        <span class="aside">{props.formula}</span>
        <IconButton
          label={`Copy the ${props.title} coefficients`}
          icon={Copy}
          size={14}
          placement="top"
          onClick={copy}
        />
      </header>
      <div class="coefficient-rows" tabindex={0} role="group" aria-label={`${props.title} coefficients`}>
        <table class="figures">
          <thead>
            <tr>
              <td />
              <Index each={["x", "y", "w"].slice(0, props.rows[0].length)}>
                {(axis) => <th scope="col">{axis()}</th>}
              </Index>
            </tr>
          </thead>
          <tbody>
            <Index each={rows()}>
              {(row, i) => (
                <tr>
                  <th scope="row">{props.nameOf(i)}</th>
                  <Index each={row()}>{(value) => <td>{formatNumber(value(), row().length > 2 ? 4 : 6)}</td>}</Index>
                </tr>
              )}
            </Index>
          </tbody>
        </table>
      </div>
    </div>
  );
}

export function Coefficients(props: { probe: Probe }): JSX.Element {
  const all = createMemo(() => coefficientsOf(bezierUnder(props.probe).bezier));
  const rational = (): boolean => all().power[0].length > 2;
  return (
    <div class="coefficients">
      <CoefficientTable
        title="Power"
        formula={rational() ? "(x, y) / w, each Σ aᵢ·uⁱ" : "Σ aᵢ·uⁱ"}
        rows={all().power}
        nameOf={(i) => `a${i}`}
      />
      <Show when={all().hermite} fallback={<Note>Only a polynomial of degree 3 or less has a Hermite form.</Note>}>
        {(rows) => (
          <CoefficientTable
            title="Hermite"
            formula="ends and their derivatives"
            rows={rows()}
            nameOf={(i) => ["P0", "P1", "V0", "V1"][i]}
          />
        )}
      </Show>
      <CoefficientTable
        title="Bernstein"
        formula={rational() ? "points and weights" : "control points"}
        rows={all().bernstein}
        nameOf={(i) => `b${i}`}
      />
    </div>
  );
}
