import type { OpenedFile } from "../../preload/shared/protocol.ts";
import { type PlainDrawing, toPlain } from "../exchange/plain-drawing.ts";
import { serveTask } from "../tasks/serve.ts";
import { parseProject } from "./parse-project.ts";

serveTask<OpenedFile, PlainDrawing>((file) => toPlain(parseProject(file)));
