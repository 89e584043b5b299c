import { InputError, messageOf } from "#core/errors.ts";
import { boxSize, isEmptyBox } from "#core/geometry/box.ts";
import { contourLength } from "#core/geometry/length.ts";
import { scaling, translation } from "#core/geometry/matrix.ts";
import { type Point, subtract } from "#core/geometry/point.ts";
import { geometryOf } from "#core/shapes/geometry.ts";
import { kindOf } from "#core/shapes/shape.ts";
import { countOf } from "#core/wording.ts";
import { Link2, Link2Off } from "lucide-solid";
import { createMemo, createSignal, type JSX, Show } from "solid-js";
import { isConstruction, moveSelectionToLayer, setConstruction } from "../../commands/editing.ts";
import { isClosed, setSelectionClosed } from "../../commands/points.ts";
import { setUnits, UNIT_NAMES } from "../../commands/viewing.ts";
import { Button, IconButton } from "../../controls/button.tsx";
import { Checkbox, Select } from "../../controls/choice.tsx";
import { PointField } from "../../controls/number-field.tsx";
import { ButtonRow, Note, Readout, Section } from "../../controls/section.tsx";
import { TextField } from "../../controls/text-field.tsx";
import type { InspectorSection } from "../../feature.ts";
import { committed, drawing } from "../../state/document.ts";
import { asSentence } from "../../state/notices.ts";
import { formatLength, units } from "../../state/numbers.ts";
import { boundsOfShapes, contoursOf, sceneIndex } from "../../state/scene.ts";
import { onlySelected, select, selectedItem, selectedShapes, selection } from "../../state/selection.ts";
import { transformSelection } from "../../tools/transform/apply.ts";
import { updateShape } from "./kind-section.tsx";

/** Beyond this many pieces the total length is left out, since it would be worked out on every frame of a drag. */
const MOST_MEASURED_PIECES = 5000;

function DrawingSection(): JSX.Element {
  const faulty = createMemo(() => [...sceneIndex().faulty]);
  return (
    <Section title="Drawing">
      <Select label="Units" value={units()} options={UNIT_NAMES} onChange={setUnits} />
      <Readout label="Holds">{countOf(committed().shapes.size, "shape")}</Readout>
      <Show when={faulty().length > 0}>
        <Note tone="danger">{countOf(faulty().length, "shape")} cannot be drawn.</Note>
        <ButtonRow>
          <Button onClick={() => select(faulty().slice(0, 1))}>Show why</Button>
        </ButtonRow>
      </Show>
      <Note>Select a shape to see and change its numbers.</Note>
    </Section>
  );
}

function faultOfSelected(): string | undefined {
  try {
    if (onlySelected()) geometryOf(onlySelected()!, drawing());
    return undefined;
  } catch (error) {
    return asSentence(messageOf(error));
  }
}

function IdentitySection(): JSX.Element {
  const title = (): string => (onlySelected() ? kindOf(onlySelected()!).label : countOf(selection().size, "shape"));
  const layer = (): string | undefined => {
    const first = selectedShapes()[0]?.layer;
    return selectedShapes().every((shape) => shape.layer === first) ? first : undefined;
  };
  const layers = createMemo(() => committed().layers.map(({ id, name }) => [id, name] as const));
  return (
    <Section title={title()}>
      <Show when={faultOfSelected()}>{(fault) => <Note tone="danger">{fault()}</Note>}</Show>
      <Show when={onlySelected()}>
        {(shape) => (
          <TextField
            label="Name"
            placeholder={shape().id}
            value={shape().name ?? ""}
            onCommit={(name) => updateShape("Rename", { ...shape(), name: name.trim() || undefined })}
          />
        )}
      </Show>
      <Select label="Layer" value={layer()} options={layers()} onChange={moveSelectionToLayer} />
      <div class="checkbox-row">
        <Checkbox label="Construction" checked={isConstruction()} onChange={setConstruction} />
        <Show when={selectedShapes().every((shape) => kindOf(shape).setClosed)}>
          <Checkbox label="Closed" checked={selectedShapes().every(isClosed)} onChange={setSelectionClosed} />
        </Show>
      </div>
    </Section>
  );
}

const [keepsProportions, setKeepsProportions] = createSignal(true);

function BoundsSection(): JSX.Element {
  const box = createMemo(() => boundsOfShapes(selectedShapes()));
  const corner = (): Point => [box()[0], box()[1]];
  const length = createMemo(() => {
    const contours = selection().size > MOST_MEASURED_PIECES ? [] : selectedShapes().flatMap(contoursOf);
    const pieces = contours.reduce((sum, contour) => sum + contour.pieces.length, 0);
    return pieces > MOST_MEASURED_PIECES ? 0 : contours.reduce((sum, contour) => sum + contourLength(contour), 0);
  });
  const resize = (size: Point): void => {
    const old = boxSize(box());
    const axis = size[0] === old[0] ? 1 : 0;
    if (size[axis] <= 0) throw new InputError("a size must be greater than zero");
    if (old[axis] < 1e-9) throw new InputError(`the selection has no ${axis ? "height" : "width"} to scale`);
    const factor = size[axis] / old[axis];
    const other = keepsProportions() ? factor : 1;
    transformSelection("Resize", axis ? scaling(other, factor, corner()) : scaling(factor, other, corner()));
  };
  const link = (
    <IconButton
      label="Keep proportions"
      icon={keepsProportions() ? Link2 : Link2Off}
      pressed={keepsProportions()}
      onClick={() => setKeepsProportions(!keepsProportions())}
    />
  );
  return (
    <Show when={!isEmptyBox(box())}>
      <Section title="Position and size" actions={link}>
        <PointField
          label="Lower left"
          value={corner()}
          onCommit={(to) => transformSelection("Move", translation(subtract(to, corner())))}
        />
        <PointField label="Size" axes={["W", "H"]} value={boxSize(box())} onCommit={resize} />
        <Show when={length() > 0}>
          <Readout label="Curve length">{formatLength(length())}</Readout>
        </Show>
      </Section>
    </Show>
  );
}

export const generalSections: InspectorSection[] = [
  { order: 10, applies: (shapes) => shapes.length === 0 && !selectedItem(), View: DrawingSection },
  { order: 10, applies: (shapes) => shapes.length > 0, View: IdentitySection },
  { order: 40, applies: (shapes) => shapes.length > 0, View: BoundsSection },
];
