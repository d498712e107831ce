// FUZZ_SEED and FUZZ_RUNS make a longer or different run.
import fc from "fast-check";
import { test } from "uvu";
import { TEMPLATES } from "../../codegen/templates/index.js";
import { checkAgreement } from "./agreement.js";
import { Dice } from "./dice.js";
import { Generator } from "./generator.js";
import { inputOf, queryOf } from "./sample.js";
import { smaller } from "./shrink.js";

const seed = Number(process.env.FUZZ_SEED ?? 20240229);

function show(sample) {
  return `${queryOf(sample)}\n${JSON.stringify({ ansi: sample.ansi, timeZone: sample.timeZone, ...inputOf(sample) })}`;
}

function described(sample) {
  return new fc.Value({ ...sample, [fc.toStringMethod]: () => show(sample) }, undefined);
}

class Samples extends fc.Arbitrary {
  constructor(generator) {
    super();
    this.generator = generator;
  }

  generate(random) {
    const dice = new Dice(random.nextInt(0, 2 ** 31 - 1));
    const shape = { outputs: dice.pick([1, 1, 2, 3, 6]), filtered: dice.percent(40), illTyped: 0 };
    return described(this.generator.sample(dice, shape));
  }

  canShrinkWithoutContext() {
    return false;
  }

  shrink(sample) {
    return fc.stream(smaller(sample)).map(described);
  }
}

for (const [subject, runs, favours] of [
  ["every function", 150, undefined],
  ["the helpers that have templates", 500, (node) => node.kind === "invoke" && TEMPLATES.has(node.helper)],
]) {
  test(`kernels and the interpreter agree on ${subject}`, () => {
    const samples = new Samples(new Generator({ favours }));
    const numRuns = Number(process.env.FUZZ_RUNS ?? runs);
    fc.assert(fc.property(samples, checkAgreement), { seed, numRuns, includeErrorInReport: true });
  });
}

test.run();
