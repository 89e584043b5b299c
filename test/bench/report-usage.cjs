// Loaded ahead of a command, to tell what it cost in its last line on standard error.
process.on("exit", () => process.stderr.write(`\n${JSON.stringify(process.resourceUsage())}`));
