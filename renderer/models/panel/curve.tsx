import { InputError, within } from "#core/errors.ts";
import { compileFormula } from "#core/formula/evaluate.ts";
import { evaluateParameters } from "#core/formula/parameters.ts";
import { addPoint } from "#core/surfaces/edits.ts";
import {
  type Helix,
  MODEL_LABELS,
  MOST_TURNS,
  type SpaceBezier,
  type SpaceCurve,
  type SpaceFormula,
  type SpaceSpline,
} from "#core/surfaces/schema.ts";
import { AXES, type Axis } from "#core/surfaces/vector.ts";
import { For, type JSX, Show } from "solid-js";
import { CommandButton } from "../../controls/button.tsx";
import { Checkbox, Choice, Select } from "../../controls/choice.tsx";
import { CopyPastePoints } from "../../controls/copy-paste-points.tsx";
import { createFault, FaultMessage, Field } from "../../controls/field.tsx";
import { NumberField, PointField } from "../../controls/number-field.tsx";
import { ButtonRow, Section } from "../../controls/section.tsx";
import { FormulaField } from "../../families/formula-field.tsx";
import { drawing, preview } from "../../state/document.ts";
import { asSentence } from "../../state/notices.ts";
import { pointsInTable } from "../actions.ts";
import { compiledCurve, orFault } from "../compiled.ts";
import { activePath, activeProbe } from "../derived.ts";
import { keptModel, refitIfFitted, replacing, updateModel } from "../state.ts";
import { ControlPointField, Point3Field, Stepper } from "./control-point.tsx";
import { ProbeSection } from "./probe.tsx";
import { While } from "../while.tsx";

/** A typed number can change a curve's size a hundredfold, so the view follows it. */
function changer<Curve extends SpaceCurve>(curve: () => Curve): (fields: Partial<Curve>) => void {
  return (fields) => {
    updateModel(`Edit ${MODEL_LABELS[curve().kind]}`, { ...curve(), ...fields });
    refitIfFitted();
  };
}

function HelixSection(props: { curve: Helix }): JSX.Element {
  const change = changer(() => props.curve);
  return (
    <Section title="Helix">
      <NumberField label="Radius" positive value={props.curve.radius} onCommit={(radius) => change({ radius })} />
      <NumberField label="Pitch" value={props.curve.pitch} onCommit={(pitch) => change({ pitch })} />
      <NumberField
        label="Turns"
        measure="number"
        positive
        most={MOST_TURNS}
        value={props.curve.turns}
        onCommit={(turns) => change({ turns })}
      />
      <Choice
        label="Hand"
        options={{ right: "Right", left: "Left" }}
        value={props.curve.hand}
        onChange={(hand) => change({ hand })}
      />
      <span class="field-label" aria-hidden="true">
        Centre of the base
      </span>
      <Point3Field label="Centre" value={props.curve.center} onCommit={(center) => change({ center })} />
    </Section>
  );
}

function FormulaSection(props: { curve: SpaceFormula }): JSX.Element {
  const change = changer(() => props.curve);
  const kept = (): SpaceFormula => keptModel(props.curve);
  const show = (axis: Axis, text: string): void => {
    const typed = { ...kept(), [axis]: text };
    // Parsed first, so that the fault has its place in this text.
    compileFormula(text, ["t"], evaluateParameters(drawing().parameters));
    compiledCurve(typed, drawing().parameters);
    preview(replacing(typed));
  };
  return (
    <Section title="Formulas, in mm">
      <For each={AXES}>
        {(axis) => (
          <FormulaField
            label={`${axis}(t)`}
            value={kept()[axis]}
            onType={(text) => show(axis, text)}
            onCommit={(text) => change({ [axis]: text })}
          />
        )}
      </For>
      <div class="model-range">
        <PointField
          label="t"
          axes={["from", "to"]}
          measure="number"
          value={props.curve.range}
          onCommit={(range) => change({ range })}
        />
      </div>
    </Section>
  );
}

function PointsSection(props: { curve: SpaceSpline | SpaceBezier }): JSX.Element {
  const [change, fault] = [changer(() => props.curve), createFault()];
  const spline = (): SpaceSpline | undefined => (props.curve.kind === "spline" ? props.curve : undefined);
  const paste = (text: string): void => change({ points: within("the clipboard", () => pointsInTable(text)) });
  return (
    <Section
      title={spline() ? "Spline through points" : `Bézier of degree ${props.curve.points.length - 1}`}
      actions={<CopyPastePoints points={props.curve.points} fault={fault} onPaste={paste} />}
    >
      <FaultMessage text={fault.message()} />
      <ControlPointField model={props.curve} />
      <Stepper
        noun="Point"
        part={1}
        count={props.curve.points.length}
        added={(after) => ({ ...props.curve, points: addPoint(props.curve.points, after, spline()?.closed === true) })}
        removed={(index) => ({ ...props.curve, points: props.curve.points.toSpliced(index, 1) })}
      />
      <While when={spline()}>
        {(curve) => (
          <>
            <Select
              label="Spacing"
              options={{ chord: "Chord length", centripetal: "Centripetal", uniform: "Uniform" }}
              value={curve().parametrization}
              onChange={(parametrization) => change({ parametrization })}
            />
            <div class="checkbox-row">
              <Checkbox label="Closed" checked={curve().closed} onChange={(closed) => change({ closed })} />
            </div>
          </>
        )}
      </While>
    </Section>
  );
}

export function CurveSections(props: { curve: SpaceCurve }): JSX.Element {
  const fault = (): string | undefined => {
    const compiled = orFault(() => compiledCurve(props.curve, drawing().parameters));
    return compiled instanceof InputError ? asSentence(compiled.message) : undefined;
  };
  return (
    <>
      <While when={props.curve.kind === "helix" && props.curve}>{(curve) => <HelixSection curve={curve()} />}</While>
      <While when={props.curve.kind === "parametric" && props.curve}>
        {(curve) => <FormulaSection curve={curve()} />}
      </While>
      <While when={"points" in props.curve && props.curve}>{(curve) => <PointsSection curve={curve()} />}</While>
      <Show when={fault()}>
        <p class="fault padded" role="alert">
          {fault()}
        </p>
      </Show>
      <While when={activePath() && activeProbe()}>
        {(probe) => <ProbeSection length={activePath()?.length ?? 0} probe={probe()} />}
      </While>
      <Section title="Project into the sketch">
        <Field label="Seen from the">
          <ButtonRow>
            <CommandButton id="models.project.z">Top</CommandButton>
            <CommandButton id="models.project.y">Front</CommandButton>
            <CommandButton id="models.project.x">Right</CommandButton>
          </ButtonRow>
        </Field>
      </Section>
    </>
  );
}
