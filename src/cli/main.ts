#!/usr/bin/env node
import { createRequire } from "node:module";
import { GnistaError } from "../errors.js";
import { parseCall, UsageError } from "./arguments.js";
import { helpText } from "./help.js";

const FAILED_QUERY = 1;
const WRONG_CALL = 2;

async function main(args: readonly string[]): Promise<void> {
  const call = parseCall(args);
  if (call.flags.version) console.log(createRequire(import.meta.url)("gnista/package.json").version);
  else if (call.flags.help || !call.command) console.log(helpText(call.command));
  else await (await import("./commands.js")).COMMANDS[call.command](call);
}

/** The exit status. */
function report(error: unknown): number {
  if (error instanceof UsageError) {
    console.error(`gnista: ${error.message}\nTry gnista --help.`);
    return WRONG_CALL;
  }
  if (!(error instanceof GnistaError)) {
    console.error("gnista: this failure is a bug in gnista.\n", error);
    return FAILED_QUERY;
  }
  // Whoever reads the output has had enough, as `head` does.
  if ((error.cause as NodeJS.ErrnoException | undefined)?.code === "EPIPE") return 0;
  console.error(`gnista: ${error.message}`);
  return error.errorClass === "INVALID_OPTION" ? WRONG_CALL : FAILED_QUERY;
}

main(process.argv.slice(2)).catch((error: unknown) => {
  process.exitCode = report(error);
});
