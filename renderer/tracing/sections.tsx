import { type ReferenceImage, scaleImage } from "#core/drawing/images.ts";
import { Lock, LockOpen } from "lucide-solid";
import { Index, type JSX, Show } from "solid-js";
import { CommandButton, IconButton } from "../controls/button.tsx";
import { Checkbox } from "../controls/choice.tsx";
import { NumberField, PointField } from "../controls/number-field.tsx";
import { ButtonRow, Section } from "../controls/section.tsx";
import { Slider } from "../controls/slider.tsx";
import { TextField } from "../controls/text-field.tsx";
import type { InspectorSection } from "../feature.ts";
import { commitPreview, committed } from "../state/document.ts";
import { selectedItem } from "../state/selection.ts";
import { previewImage, selectedImage, selectImage, updateImage } from "./images.ts";

function ImageSection(props: { image: ReferenceImage }): JSX.Element {
  const update = (label: string, fields: Partial<ReferenceImage>): void =>
    updateImage(label, { ...props.image, ...fields });
  const resize = (factor: number): void =>
    updateImage("Scale image", scaleImage(props.image, factor, props.image.origin));
  return (
    <Section title="Image">
      <TextField label="Name" value={props.image.name} onCommit={(name) => update("Rename", { name })} />
      <Show when={!props.image.locked}>
        <PointField
          label="Lower left"
          value={props.image.origin}
          onCommit={(origin) => update("Move image", { origin })}
        />
        <NumberField
          label="Width"
          positive
          value={props.image.width}
          onCommit={(width) => resize(width / props.image.width)}
        />
        <NumberField
          label="Height"
          positive
          value={props.image.height}
          onCommit={(height) => resize(height / props.image.height)}
        />
        <NumberField
          label="Angle"
          measure="angle"
          value={props.image.angle}
          onCommit={(angle) => update("Turn image", { angle })}
        />
      </Show>
      <Slider
        label="Opacity"
        min={5}
        max={100}
        step={5}
        value={100 * props.image.opacity}
        text={`${Math.round(100 * props.image.opacity)}%`}
        onInput={(percent) => previewImage({ ...props.image, opacity: percent / 100 })}
        onCommit={() => commitPreview("Fade image")}
      />
      <div class="checkbox-row">
        <Checkbox label="Locked" checked={props.image.locked} onChange={(locked) => update("Lock image", { locked })} />
      </div>
      <ButtonRow>
        <CommandButton id="scaleImage">Scale by two points</CommandButton>
        <CommandButton id="delete">Remove</CommandButton>
      </ButtonRow>
    </Section>
  );
}

/** A locked image cannot be clicked on the canvas, so it is reached from here. */
function ImageList(): JSX.Element {
  return (
    <Section title="Images">
      <Index each={committed().images}>
        {(image) => (
          <div class="layer">
            <button type="button" class="layer-name" onClick={() => selectImage(image().id)}>
              {image().name}
            </button>
            <IconButton
              label={`${image().locked ? "Unlock" : "Lock"} ${image().name}`}
              icon={image().locked ? Lock : LockOpen}
              size={14}
              onClick={() => updateImage("Lock image", { ...image(), locked: !image().locked })}
            />
          </div>
        )}
      </Index>
    </Section>
  );
}

export const imageSections: InspectorSection[] = [
  {
    order: 10,
    applies: () => selectedImage() !== undefined,
    View: () => <Show when={selectedImage()}>{(image) => <ImageSection image={image()} />}</Show>,
  },
  {
    order: 50,
    applies: (shapes) => shapes.length === 0 && !selectedItem() && committed().images.length > 0,
    View: ImageList,
  },
];
