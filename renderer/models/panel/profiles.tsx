import { InputError } from "#core/errors.ts";
import type { Deviation } from "#core/surfaces/deviation.ts";
import { withNet } from "#core/surfaces/from-sketch.ts";
import { shapesOfSource, type Surface, type SurfaceSource } from "#core/surfaces/schema.ts";
import { createMemo, createSignal, type JSX, Show } from "solid-js";
import { Button } from "../../controls/button.tsx";
import { FaultMessage } from "../../controls/field.tsx";
import { ButtonRow, Note, Readout, Section } from "../../controls/section.tsx";
import { committed } from "../../state/document.ts";
import { asSentence } from "../../state/notices.ts";
import { formatLength } from "../../state/numbers.ts";
import { select } from "../../state/selection.ts";
import { activeProfiles } from "../derived.ts";
import { buildNet, createJobResult, createWork } from "../jobs.ts";
import { SourceFields } from "../source-fields.tsx";
import { refitIfFitted, updateModel } from "../state.ts";

/** How a surface follows from the sketch, and how far it now lies from those profiles. */
export function ProfilesSection(props: { id: string; source: SurfaceSource }): JSX.Element {
  const id = props.id;
  const kept = createMemo(() =>
    committed().models.find((model): model is Surface => model.id === id && model.kind === "surface"),
  );
  const deviations = createJobResult("deviations", () => {
    const [surface, profiles] = [kept(), activeProfiles()];
    return surface && Array.isArray(profiles) ? { surface, profiles } : undefined;
  });
  const broken = (): string | undefined => {
    const profiles = activeProfiles();
    return profiles instanceof InputError ? asSentence(profiles.message) : deviations.fault();
  };
  const greatest = (key: keyof Deviation): string => {
    const distances = deviations.result()?.map((deviation) => deviation[key]);
    if (!distances) return broken() ? "–" : "Measuring…";
    const most = Math.max(...distances);
    return (
      formatLength(most) + (distances.length > 1 && most >= 5e-5 ? `, at profile ${distances.indexOf(most) + 1}` : "")
    );
  };

  const work = createWork();
  const [wanted, setWanted] = createSignal<SurfaceSource>();
  const rebuild = (source: SurfaceSource): void => {
    setWanted(source);
    work.run(async (signal) => {
      const net = await buildNet(source, signal);
      if (!net) return;
      updateModel("Rebuild from profiles", withNet({ ...kept()!, source }, net));
      refitIfFitted();
    });
  };
  // While a change is being built or has failed the fields show it, so that the next one adds to it.
  const shown = (): SurfaceSource => ((work.busy() || work.fault()) && wanted()) || props.source;

  return (
    <>
      <Section title="Greatest distance from the profiles">
        <Readout label="To the surface">{greatest("limit")}</Readout>
        <Readout label="To the mesh">{greatest("mesh")}</Readout>
        <Show when={broken()}>
          <Note tone="warning">{broken()}</Note>
        </Show>
      </Section>
      <Section title={props.source.type === "loft" ? "Loft" : "Revolve"}>
        <SourceFields source={shown()} onChange={rebuild} />
        <FaultMessage text={work.fault()} />
        <div class="model-actions">
          <ButtonRow>
            <Button onClick={() => rebuild(shown())}>Rebuild</Button>
            <Button onClick={() => select(shapesOfSource(props.source))}>Select profiles</Button>
          </ButtonRow>
        </div>
        <Note>Rebuilding, or changing these, makes a new net from the sketch in place of any edits to it.</Note>
      </Section>
    </>
  );
}
