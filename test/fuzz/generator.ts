/** Random samples. It first tries out every function, to learn what types it gives and how often to draw it. */
import { GnistaError } from "../../src/errors.js";
import type { FunctionRecord } from "../../src/functions/define.js";
import { BUILT_INS } from "../../src/functions/registry.js";
import { hostEntropy, unseededXorShift } from "../../src/runtime/random/draws.js";
import type { Expression, Helper } from "../../src/tree/expression.js";
import { factsOf } from "../../src/tree/facts.js";
import { countUses } from "../../src/tree/traverse.js";
import { BOOLEAN, type DataType } from "../../src/types/data-type.js";
import type { Settings } from "../spark/check.js";
import { LIMITS, outcomes } from "./analysis.js";
import { Builder, ROWS, type Vocabulary } from "./builder.js";
import { Dice, times } from "./dice.js";
import { collectPrecedents } from "./precedents.js";
import { childrenOf, type Sample, sqlOf, type Term } from "./sample.js";
import { randomType } from "./types.js";
import { ZONES } from "./values.js";

export interface Preferences {
  /** Leaves out what Spark cannot confirm: the clock, seeded values, and inexact functions anywhere but outermost. */
  readonly forSpark?: boolean;
  /** The functions that lower to such a node are drawn far more often. */
  readonly favours?: (node: Expression) => boolean;
  /** The names of the functions to put outermost. */
  readonly only?: RegExp;
}

export interface Shape {
  readonly outputs: number;
  readonly filtered: boolean;
  /** In percent of the outputs. */
  readonly illTyped: number;
}

const TRIALS = 8;
/** Operators and conditionals make up most of real queries. */
const EVERYDAY = /^(\W{1,2}|and|or|not|when|if|coalesce|in|concat)$/;
/** Java takes minutes to scale a number by a large power of ten. */
const SCALING = /^(b?round|ceil|floor|format_number)$/;

export class Generator {
  readonly #roots: FunctionRecord[] = [];
  readonly #vocabulary: Vocabulary;
  readonly #approximate: ReadonlySet<FunctionRecord>;

  constructor({ forSpark = false, favours = () => false, only = /./ }: Preferences) {
    const { calls, approximate } = collectPrecedents();
    const producers = new Map<DataType["kind"], FunctionRecord[]>();
    const admits: Vocabulary["admits"] = (record, term, tree, columns, settings) => {
      // Its other modes draw an initialization vector.
      if (record.name === "aes_encrypt" && !childrenOf(term).some((arg) => sqlOf(arg) === "'ECB'")) return false;
      if (!forSpark) return !isUnseeded(tree);
      if (factsOf(tree).readsExecution || departsOnPurpose(record, term)) return false;
      if (SCALING.test(record.name)) return childrenOf(term).slice(1).every(isModest);
      return !checksSize(tree) || !outcomes(sqlOf(term), columns, settings).some(isBeyondLimit);
    };
    this.#vocabulary = { precedents: calls, producers, admits };
    this.#approximate = approximate;

    const dice = new Dice(1);
    for (const record of new Set(BUILT_INS.values())) {
      const trees: Expression[] = [];
      const note: Vocabulary["admits"] = (_record, _term, tree) => trees.push(tree) > 0;
      const builder = new Builder(dice, { ...this.#vocabulary, admits: note }, { ansi: false, timeZone: "UTC" });
      for (let trial = 0; trial < TRIALS * (EVERYDAY.test(record.name) ? 5 : 1); trial++) builder.call(record, 0);
      const isFavoured = [...countUses(trees).keys()].some(favours);
      const copies = times((isFavoured ? 8 : 1) * (EVERYDAY.test(record.name) ? 4 : 1), () => record);
      if (only.test(record.name)) this.#roots.push(...copies);
      if (forSpark && approximate.has(record)) continue;
      for (const kind of new Set(trees.map(({ type }) => type.kind))) {
        producers.set(kind, [...(producers.get(kind) ?? []), ...copies]);
      }
    }
  }

  sample(dice: Dice, shape: Shape): Sample {
    const settings: Settings = { ansi: dice.percent(55), timeZone: dice.percent(45) ? "UTC" : dice.pick(ZONES) };
    const builder = new Builder(dice, this.#vocabulary, settings);
    return {
      ...settings,
      outputs: times(shape.outputs, () => this.#root(dice, builder, dice.percent(shape.illTyped))),
      filter: shape.filtered ? builder.term(BOOLEAN, 2) : undefined,
      rows: times(ROWS, (row) => row),
    };
  }

  /** Whether the JVM's intrinsics decide the last digits of an output. */
  isApproximate(output: Term): boolean {
    const name = /^\w+/.exec(String(output.parts[0]))?.[0] ?? "";
    const record = BUILT_INS.get(name);
    return record !== undefined && this.#approximate.has(record);
  }

  #root(dice: Dice, builder: Builder, illTyped: boolean): Term {
    for (;;) {
      const record = dice.percent(90) ? dice.pick(this.#roots) : undefined;
      for (let attempt = 0; attempt < 6; attempt++) {
        const depth = dice.pick([1, 1, 2, 2, 2, 3, 3, 4]);
        const term = record
          ? builder.call(record, depth, undefined, illTyped ? 45 : 4)
          : builder.special(randomType(dice), depth);
        if (term && (illTyped || term.type)) return term;
      }
    }
  }
}

/** Whether a term is a constant or a column, of values with few digits. */
function isModest(term: Term): boolean {
  return (
    term.parts.length === 1 &&
    (term.column?.cells ?? [sqlOf(term)]).every((cell) => !/[1-9]\d{3}|\dE|Inf|^[u-z]$/i.test(cell))
  );
}

/** Spark has a type of its own for a collated string, and no `make_timestamp_ntz` of a date and a timestamp. */
function departsOnPurpose({ name }: FunctionRecord, term: Term): boolean {
  const args = childrenOf(term);
  if (name === "make_timestamp_ntz") return args.length === 2 && String(args[1].type).startsWith("timestamp");
  return name === "collate";
}

function isUnseeded(tree: Expression): boolean {
  const makers: Helper[] = [hostEntropy, unseededXorShift];
  return [...countUses([tree]).keys()].some((node) => node.kind === "invoke" && makers.includes(node.helper));
}

function checksSize(tree: Expression): boolean {
  return [...countUses([tree]).keys()].some((node) => node.kind === "literal" && node.value === LIMITS.valueSize);
}

export function isBeyondLimit(outcome: unknown): boolean {
  return outcome instanceof GnistaError && outcome.errorClass.startsWith("LIMIT_EXCEEDED");
}
