import { imageCorners, scaleImage } from "#core/drawing/images.ts";
import { InputError } from "#core/errors.ts";
import { boxOfPoints } from "#core/geometry/box.ts";
import type { Point } from "#core/geometry/point.ts";
import { ImagePlus } from "lucide-solid";
import { toolCommand } from "../commands/command.ts";
import type { Feature } from "../feature.ts";
import { committed } from "../state/document.ts";
import { createKnownLengthTool } from "../tools/transform/known-length.tsx";
import {
  grabImage,
  grabImageCorner,
  paintImageFrame,
  paintImages,
  pickImage,
  selectedImage,
  updateImage,
} from "../tracing/images.ts";
import { imageSections } from "../tracing/sections.tsx";

function scaleSelectedImage(factor: number, pivot: Point): void {
  const image = selectedImage();
  if (!image) throw new InputError("select the image to scale first");
  updateImage("Scale image", scaleImage(image, factor, pivot));
}

export default {
  commands: [
    {
      id: "placeImage",
      label: "Place an image…",
      group: "exchange",
      icon: ImagePlus,
      hint: "A PNG or JPEG behind the drawing, to trace.",
      run: pickImage,
    },
    toolCommand(
      {
        id: "scaleImage",
        label: "Scale the image",
        group: "transform",
        inContextMenu: true,
        enabled: () => selectedImage()?.locked === false,
      },
      // The points are on the picture, where a snap to the grid would spoil the scale.
      () => {
        const tool = createKnownLengthTool(scaleSelectedImage);
        return { ...tool, snap: undefined };
      },
    ),
  ],
  sections: imageSections,
  underlay: paintImages,
  overlay: paintImageFrame,
  extent: () => boxOfPoints(committed().images.flatMap(imageCorners)),
  grab: grabImageCorner,
  grabBehind: grabImage,
} satisfies Feature;
