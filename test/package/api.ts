/** What users' programs rely on, as text. `npm run update:api` writes it to api.txt. */
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { publicDeclarations } from "../../scripts/build/declarations.js";
import { COMMAND_NAMES, FLAGS } from "../../src/cli/arguments.js";

export const SNAPSHOT = new URL("api.txt", import.meta.url);

export async function describeApi() {
  const manifest = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  const lines = ["# Entry points"];
  for (const path of Object.keys(manifest.exports).filter((each) => !each.endsWith(".json"))) {
    const entry = path.replace(".", "gnista");
    const names = path === "./runtime" ? ["see test/module/runtime-exports.txt"] : Object.keys(await import(entry));
    lines.push(`${entry}: ${names.join(", ")}`);
  }
  lines.push("", "# Command line", `${Object.keys(manifest.bin)} ${COMMAND_NAMES.join("|")}`);
  for (const [name, { short, value, repeats, only }] of Object.entries(FLAGS)) {
    lines.push(
      [`--${name}`, short && `-${short}`, value, repeats && "...", only && `(${only})`].filter(Boolean).join(" "),
    );
  }
  for (const [path, text] of publicDeclarations()) {
    const code = text.replace(/^ *\/\*\*.*?\*\/\n/gms, "").replace(/^(import .*|export \{\};| *#private;)\n/gm, "");
    lines.push("", `# ${path}`, code.trimEnd());
  }
  return `${lines.join("\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(SNAPSHOT, await describeApi());
