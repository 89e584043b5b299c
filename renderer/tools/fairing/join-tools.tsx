import { isEditable } from "#core/drawing/drawing.ts";
import { addShapes, putShapes } from "#core/drawing/edits.ts";
import { InputError } from "#core/errors.ts";
import { scale, subtract } from "#core/geometry/point.ts";
import type { Contour } from "#core/geometry/types.ts";
import { combGain } from "#core/operations/instruments/profile.ts";
import { blendBetween } from "#core/operations/matching/blend.ts";
import type { Continuity } from "#core/operations/matching/frames.ts";
import { matchCurve } from "#core/operations/matching/match.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import { kindOf, type Recipe, withRecipe } from "#core/shapes/shape.ts";
import { type Component, createMemo, createSignal, Index, type JSX, Show } from "solid-js";
import { Button } from "../../controls/button.tsx";
import { Checkbox, Choice, Select } from "../../controls/choice.tsx";
import { FaultMessage } from "../../controls/field.tsx";
import { Readout } from "../../controls/section.tsx";
import { Slider } from "../../controls/slider.tsx";
import { paintComb } from "../../instruments/paint-comb.ts";
import { committed } from "../../state/document.ts";
import { drawShapes, editAndSelect } from "../../state/layers.ts";
import { explain } from "../../state/notices.ts";
import { createPreference } from "../../state/preferences.ts";
import type { Tool } from "../tool.ts";
import { createPairPicker, type Pair, type PairPicker } from "./end-pair.ts";
import "./fairing.css";

const CONTINUITIES = { 0: "Position", 1: "Tangent", 2: "Curvature" };
const [matchContinuity, setMatchContinuity] = createPreference<Continuity>("match.continuity", 1);
const [keep, setKeep] = createPreference<Continuity>("match.keep", 1);
const [blendContinuity, setBlendContinuity] = createPreference<1 | 2>("blend.continuity", 2);

interface Joining {
  readonly picker: PairPicker;
  /** Throws an InputError if the pair cannot be joined. */
  curveFor(pair: Pair): Recipe;
  commit(recipe: Recipe, pair: Pair): void;
  /** The curves that stay, whose combs are shown beside the new one's. */
  neighbours(pair: Pair): Contour[];
  readonly Settings: Component;
  readonly Tuning: Component;
}

function createJoinTool({ picker, curveFor, commit, neighbours, Settings, Tuning }: Joining): Tool {
  const outcome = createMemo(() => {
    const pair = picker.pair();
    try {
      const recipe = pair && curveFor(pair);
      const contours = recipe && geometryOf(recipe, committed());
      return {
        shown: contours && {
          recipe,
          contours,
          beside: neighbours(pair),
          gain: combGain([...contours, ...neighbours(pair)]),
        },
      };
    } catch (error) {
      return { fault: explain(error) };
    }
  });
  const apply = (): void => {
    if (!picker.isChosen()) throw new InputError("click near an end of each of the two curves first");
    const pair = picker.pair()!;
    commit(curveFor(pair), pair);
    picker.tool.cancel!();
  };
  const Options = (): JSX.Element => (
    <div class="end-options">
      <Settings />
      <Button primary disabled={!picker.isChosen() || !outcome().shown} onClick={apply}>
        Apply
      </Button>
      <div class="tool-figures">
        <Tuning />
        <Show when={outcome().shown}>
          {(shown) => <Readout label="Result">{kindOf(shown().recipe).label}</Readout>}
        </Show>
        <FaultMessage text={outcome().fault} />
      </div>
    </div>
  );
  return {
    ...picker.tool,
    finish: apply,
    Options,
    paint(painter) {
      const { shown } = outcome();
      if (shown) {
        paintComb(painter, shown.beside, shown.gain, { color: painter.theme.accent, opacity: 0.6 });
        paintComb(painter, shown.contours, shown.gain, { color: painter.theme.comb });
        painter.contours(shown.contours, { color: painter.theme.comb, width: 2 });
      }
      picker.tool.paint!(painter);
    },
  };
}

const percent = (share: number): string => `${Math.round(100 * share)}%`;
const CHOSEN = "Judge the comb and adjust the options. Enter applies; Backspace takes back the last click.";

export function createMatchTool(): Tool {
  const [anywhere, setAnywhere] = createSignal(false);
  const [reach, setReach] = createSignal(0.5);
  return createJoinTool({
    picker: createPairPicker({
      prompts: [
        "Click the curve to change, near the end that is to move.",
        "Click the curve to match, near its end.",
        CHOSEN,
      ],
      changesFirst: true,
      anywhere,
      heading: (first) => scale(first.tangent, -1),
    }),
    curveFor: ([first, second]) =>
      matchCurve(
        first.shape,
        first.end,
        { frame: second.frame, continuity: matchContinuity() },
        {
          keep: first.shape === second.shape ? (Math.max(keep(), matchContinuity()) as Continuity) : keep(),
          reach: reach(),
        },
        committed(),
      ),
    commit(recipe, [{ shape }]) {
      if (recipe === shape) throw new InputError("these ends match already");
      editAndSelect(
        "Match",
        (drawing) => ({ drawing: putShapes(drawing, [withRecipe(shape, recipe)]), ids: [shape.id] }),
        { surgery: true },
      );
    },
    neighbours: ([, second]) => [second.contour],
    Settings: () => (
      <>
        <Choice
          label="Continuity"
          value={`${matchContinuity()}`}
          options={CONTINUITIES}
          onChange={(value) => setMatchContinuity(Number(value) as Continuity)}
        />
        <Select
          label="Other end keeps"
          value={`${keep()}`}
          options={CONTINUITIES}
          onChange={(value) => setKeep(Number(value) as Continuity)}
        />
      </>
    ),
    Tuning: () => (
      <>
        <Slider
          label="Spread over"
          value={reach()}
          min={0.05}
          max={1}
          step={0.05}
          text={percent(reach())}
          onInput={setReach}
        />
        <Checkbox label="Anywhere on the second curve" checked={anywhere()} onChange={setAnywhere} />
      </>
    ),
  });
}

export function createBlendTool(): Tool {
  const [anywhere, setAnywhere] = createSignal(false);
  const [fullness, setFullness] = createSignal<readonly [number, number]>([1, 1]);
  return createJoinTool({
    picker: createPairPicker({
      prompts: [
        "Click the first curve, near the end to blend from.",
        "Click the second curve, near the end to blend to.",
        CHOSEN,
      ],
      changesFirst: false,
      anywhere,
      heading: (first, second) => subtract(first.point, second.point),
    }),
    curveFor: ([first, second]) =>
      blendBetween(first.frame, second.frame, { continuity: blendContinuity(), fullness: fullness() }),
    commit(recipe, [{ shape }]) {
      // On the first curve's layer it closes that outline; a layer that cannot be drawn on leaves the active one.
      if (!isEditable(committed(), shape)) return drawShapes("Blend", [recipe]);
      editAndSelect("Blend", (drawing) =>
        addShapes(drawing, [{ ...recipe, layer: shape.layer, construction: shape.construction }]),
      );
    },
    neighbours: (pair) => [...new Set(pair.map(({ contour }) => contour))],
    Settings: () => (
      <>
        <Choice
          label="Continuity"
          value={`${blendContinuity()}`}
          options={{ 1: "Tangent (G1)", 2: "Curvature (G2)" }}
          onChange={(value) => setBlendContinuity(value === "1" ? 1 : 2)}
        />
        <Checkbox label="Anywhere on the second curve" checked={anywhere()} onChange={setAnywhere} />
      </>
    ),
    Tuning: () => (
      <Index each={fullness()}>
        {(value, i) => (
          <Slider
            label={i === 0 ? "First fullness" : "Second fullness"}
            value={value()}
            min={0.2}
            max={2}
            step={0.05}
            text={percent(value())}
            onInput={(to) => setFullness(([first, second]) => (i === 0 ? [to, second] : [first, to]))}
          />
        )}
      </Index>
    ),
  });
}
