// Runs one scenario against the built package, and prints its outcome and how long it took.
import * as gnista from "../../dist/index.js";
import { SCENARIOS } from "./scenarios.js";

const [name, mode] = process.argv.slice(2);
const start = performance.now();
let outcome;
try {
  outcome = SCENARIOS[name].run(gnista, { mode, timeZone: "UTC", schema: "a INT, s STRING" });
} catch (error) {
  if (!(error instanceof gnista.GnistaError)) throw error;
  outcome = `${error.errorClass}: ${error.reason}`;
}
console.log(JSON.stringify({ outcome, seconds: (performance.now() - start) / 1000 }));
