import { Command, CommanderError, InvalidArgumentError } from "commander";
import { messageOf } from "#core/errors.ts";
import { formatOf, INPUT_FORMATS, OUTPUT_FORMATS } from "#core/formats/options.ts";
import { version } from "../../package.json";
import type { SketcherOptions } from "../launch/open-sketcher.ts";
import { type Flags, port, readingOptions, writingOptions } from "./flags.ts";
import { STATUS, tell, type Terminal } from "./terminal.ts";

const extensions = (formats: readonly string[]): string => formats.map((format) => `.${format}`).join(" ");

function endingIn(formats: readonly string[]): (path: string) => string {
  return (path) => {
    if (!formatOf(path, formats)) throw new InvalidArgumentError(`It must end in one of ${extensions(formats)}`);
    return path;
  };
}

/** Runs the command and gives its exit status. Each command's code is loaded only when it runs. */
export async function run(words: readonly string[], terminal: Terminal): Promise<number> {
  let status: number = STATUS.done;
  const program = new Command("batten")
    .description("A CAD sketcher for curves. With no command, it opens the sketcher.")
    .version(version)
    .exitOverride()
    .enablePositionalOptions()
    .helpCommand(true)
    .configureOutput({
      writeOut: terminal.out,
      writeErr: terminal.error,
      outputError: (text) => tell(terminal, `${text.replace(/^error: /, "").trim()} (see batten --help)`),
    })
    .argument("[FILE]", "a drawing to open")
    .option("--browser", "run in a web browser, and print the address")
    .option("--no-open", "do not start the browser")
    .option("--port <N>", "the port of that address", port)
    .action(async (file: string | undefined, options: SketcherOptions) => {
      const { openSketcher } = await import("../launch/open-sketcher.ts");
      await openSketcher({ ...options, file });
    });

  function reading(name: string, description: string): Command {
    const command = program.command(name).description(description);
    for (const option of readingOptions()) command.addOption(option);
    return command.argument("<IN>", extensions(INPUT_FORMATS), endingIn(INPUT_FORMATS));
  }

  const converting = reading("convert", "write a drawing in another format")
    .argument("<OUT>", extensions(OUTPUT_FORMATS), endingIn(OUTPUT_FORMATS))
    .action(async (source: string, target: string, flags: Flags) => {
      await (await import("./convert.ts")).convert(source, target, flags, terminal);
    });
  for (const option of writingOptions()) converting.addOption(option);

  reading("measure", "print lengths, bounds and section properties")
    .option("--json", "for scripts, always in mm")
    .action(async (source: string, flags: Flags) => {
      await (await import("./measure.ts")).measure(source, flags, terminal);
    });

  reading("check", "is this drawing fit to cut? Exits with 3 if not")
    .option("--json", "for scripts, always in mm")
    .action(async (source: string, flags: Flags) => {
      status = await (await import("./check.ts")).check(source, flags, terminal);
    });

  try {
    await program.parseAsync(words, { from: "user" });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? STATUS.done : STATUS.badUsage;
    tell(terminal, messageOf(error));
    return STATUS.badInput;
  }
}
