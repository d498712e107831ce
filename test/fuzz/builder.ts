/** Builds random typed expressions from the function records, so that a new function is covered without further work. */
import { parameterAt } from "../../src/analyzer/signatures.js";
import type { FunctionRecord } from "../../src/functions/define.js";
import { DEFAULT_LIMITS } from "../../src/limits.js";
import { parseExpression } from "../../src/parser/index.js";
import type { Expression } from "../../src/tree/expression.js";
import { BOOLEAN, type DataType, INT, nameSQL, STRING, typeSQL } from "../../src/types/data-type.js";
import { type Accepted, accepts, LAMBDA } from "../../src/types/families.js";
import { literalSQL, stringSQL } from "../../src/values/literal-sql.js";
import type { Settings } from "../spark/check.js";
import { analyzed, isLoadable, parameterTypes } from "./analysis.js";
import { type Dice, times } from "./dice.js";
import type { Hint, Precedent } from "./precedents.js";
import { type Column, columnsOf, columnTerm, sqlOf, subterms, type Term } from "./sample.js";
import { spell } from "./spelling.js";
import { acceptedType, randomType } from "./types.js";
import { mutated, randomValue } from "./values.js";

export const ROWS = 8;

/** What a builder may use. A record that is listed several times is drawn more often. */
export interface Vocabulary {
  readonly precedents: ReadonlyMap<FunctionRecord, readonly Precedent[]>;
  readonly producers: ReadonlyMap<DataType["kind"], readonly FunctionRecord[]>;
  /** Whether a well-typed call may be used, given the lambda parameters around it. */
  admits(record: FunctionRecord, term: Term, tree: Expression, columns: readonly Column[], settings: Settings): boolean;
}

/** Builds the expressions of one sample, which share their columns and some of their parts. */
export class Builder {
  readonly #dice: Dice;
  readonly #vocabulary: Vocabulary;
  readonly #settings: Settings;
  readonly #columns: Column[] = [];
  readonly #built: Term[] = [];
  /** The parameters of the lambdas around what is being built. */
  #parameters: readonly Column[] = [];

  constructor(dice: Dice, vocabulary: Vocabulary, settings: Settings) {
    this.#dice = dice;
    this.#vocabulary = vocabulary;
    this.#settings = settings;
  }

  /** An expression of the same kind of type, if not the very same type. */
  term(type: DataType, depth: number): Term {
    const dice = this.#dice;
    if (depth <= 0 || dice.percent(25)) return this.#leaf(type);
    const earlier = this.#built.filter((term) => term.type?.kind === type.kind);
    if (earlier.length > 0 && dice.percent(12)) return dice.pick(earlier);
    const producers = this.#vocabulary.producers.get(type.kind) ?? [];
    for (let attempt = 0; attempt < 4; attempt++) {
      const isCall = producers.length > 0 && dice.percent(80);
      const term = isCall ? this.call(dice.pick(producers), depth, type) : this.special(type, depth);
      if (term?.type?.kind !== type.kind) continue;
      if (this.#parameters.length === 0) this.#built.push(term);
      return term;
    }
    return this.#leaf(type);
  }

  /** A cast, an extraction or a CASE with an operand, none of which has a record. It may not type-check. */
  special(type: DataType, depth: number): Term {
    const dice = this.#dice;
    const inner = (of: DataType): Term => this.term(of, depth - 1);
    if (dice.percent(65)) {
      const keyword = dice.percent(75) ? "CAST" : "TRY_CAST";
      return this.#typed([`${keyword}(`, inner(dice.percent(15) ? type : randomType(dice)), ` AS ${typeSQL(type)})`]);
    }
    const other = randomType(dice);
    if (dice.percent(35)) {
      const branches = times(dice.between(1, 3), () => [" WHEN ", this.#leaf(other), " THEN ", inner(type)]);
      return this.#typed([
        "CASE ",
        inner(other),
        ...branches.flat(),
        ...(dice.percent(60) ? [" ELSE ", inner(type)] : []),
        " END",
      ]);
    }
    const base = inner(acceptedType(dice, { kind: "family", name: "", includes: holds(type), fallback: undefined }));
    if (base.type?.kind === "struct")
      return this.#typed(["(", base, `).${nameSQL(dice.pick(base.type.fields)?.name ?? "a")}`]);
    return this.#typed(["(", base, ")[", inner(base.type?.kind === "map" ? base.type.key : INT), "]"]);
  }

  /** A call that may not type-check, or undefined if the vocabulary does not admit it. */
  call(record: FunctionRecord, depth: number, wanted?: DataType, misfitChance = 4): Term | undefined {
    const dice = this.#dice;
    const name = dice.pick([record.name, record.name, ...(record.aliases ?? [])]);
    const precedents = this.#vocabulary.precedents.get(record) ?? [];
    const precedent = precedents.length > 0 && dice.percent(55) ? dice.pick(precedents) : undefined;
    const parameters = this.#signature(record, precedent?.length);
    // Parameters that take any type mostly want the same one.
    const theme = wanted && dice.percent(70) ? wanted : randomType(dice);
    const firstRow = dice.below(1000);
    const args: Term[] = [];
    for (const [position, accepted] of parameters.entries()) {
      const isCondition = name === "when" && position % 2 === 0 && position < parameters.length - 1;
      const hint = precedent?.[position] ?? this.#borrowedHint(precedents, position, accepted);
      if (accepted === LAMBDA) args.push(this.#lambda(name, args, parameters.length, depth));
      else if (dice.percent(misfitChance)) args.push(this.term(randomType(dice), depth - 1));
      else if (isCondition) args.push(this.term(BOOLEAN, depth - 1));
      else if (hint && dice.percent(hint.type.kind === "string" ? 80 : 40)) args.push(this.#hinted(hint, firstRow));
      else args.push(this.term(hint?.type ?? this.#argumentType(accepted, theme, args), depth - 1));
    }
    const parts = spell(dice, name, args);
    const columns = this.#visible(parts);
    const tree = analyzed(sqlOf({ parts }), columns, this.#settings);
    const term = { parts, type: tree?.type };
    return !tree || this.#vocabulary.admits(record, term, tree, columns, this.#settings) ? term : undefined;
  }

  #signature({ signatures }: FunctionRecord, count: number | undefined): Accepted[] {
    const dice = this.#dice;
    const fitting = signatures.filter(
      ({ args, optional = [], rest }) =>
        count !== undefined && count >= args.length && (rest || count <= args.length + optional.length),
    );
    const signature = dice.pick(fitting.length > 0 ? fitting : signatures);
    const extra = dice.between(0, (signature.optional?.length ?? 0) + (signature.rest ? 3 : 0));
    const length = count !== undefined && fitting.length > 0 ? count : signature.args.length + extra;
    return times(length, (position) => parameterAt(signature, position));
  }

  #argumentType(accepted: Accepted, theme: DataType, earlier: readonly Term[]): DataType {
    const dice = this.#dice;
    const related = [theme, ...earlier.flatMap(({ type }) => (type ? [type, ...partsOf(type)] : []))];
    const fitting = related.filter((type) => accepts(accepted, type));
    return fitting.length > 0 && dice.percent(70) ? dice.pick(fitting) : acceptedType(dice, accepted);
  }

  #borrowedHint(precedents: readonly Precedent[], position: number, accepted: Accepted): Hint | undefined {
    const hint = this.#dice.pick(precedents)?.[position];
    return hint?.type.kind === "string" && accepts(accepted, STRING) && this.#dice.percent(80) ? hint : undefined;
  }

  /** Counting from the same row keeps a text together with its pattern. */
  #hinted({ type, values }: Hint, firstRow: number): Term {
    const dice = this.#dice;
    const cell = (row: number, changeChance: number): string => {
      const value = values[(firstRow + row) % values.length];
      if (!dice.percent(changeChance)) return value;
      const syntax = parseExpression(value, DEFAULT_LIMITS);
      const isText = type.kind === "string" && syntax.kind === "literal" && typeof syntax.value === "string";
      return isText && dice.percent(80)
        ? stringSQL(mutated(dice, syntax.value as string))
        : randomValue(dice, type, 30);
    };
    if (values.length > 1 || dice.percent(20)) return this.#newColumn(type, (row) => cell(row, 30));
    return { parts: [cell(0, 12)], type };
  }

  #lambda(name: string, earlier: readonly Term[], count: number, depth: number): Term {
    const dice = this.#dice;
    const columns = this.#visible(earlier);
    const later = times(count - earlier.length - 1, () => "z -> z");
    const call = (lambda: string): string => `${name}(${[...earlier.map(sqlOf), lambda, ...later]})`;
    const candidates = [1, 2, 3].map((arity) => parameterTypes(call, arity, columns, this.#settings));
    const types = dice.pick(candidates.filter((each) => each !== undefined)) ?? [INT];
    // The names repeat from one lambda to the next, so that inner ones shadow outer ones.
    const names = dice.pick(["xyz", "xyz", "yzx", "uvw"]);
    const own = types.map((type, i) => ({ name: names[i], type, cells: times(ROWS, () => randomValue(dice, type)) }));
    const outer = this.#parameters;
    this.#parameters = [...outer.filter((column) => !own.some((each) => each.name === column.name)), ...own];
    const result = dice.pick([BOOLEAN, BOOLEAN, types[0], types[0], INT, randomType(dice)]);
    const build = (): Term => this.term(result, Math.max(depth - 1, 1));
    const first = build();
    const usesParameter = subterms(first).some((term) => own.some((column) => column.name === term.parts[0]));
    const body = usesParameter ? first : build();
    this.#parameters = outer;
    const head = own.map((column) => column.name).join(", ");
    return { parts: [own.length > 1 ? `(${head}) -> ` : `${head} -> `, body] };
  }

  #leaf(type: DataType): Term {
    const dice = this.#dice;
    const parameters = this.#parameters.filter((column) => column.type.kind === type.kind);
    if (parameters.length > 0 && dice.percent(75)) {
      const parameter = dice.pick(parameters);
      return { parts: [parameter.name], type: parameter.type };
    }
    if (type.kind === "void" || dice.percent(30)) return { parts: [randomValue(dice, type, 4)], type };
    const columns = this.#columns.filter((column) => String(column.type) === String(type));
    if (dice.below(columns.length * 2 + 1) > 0) return columnTerm(dice.pick(columns));
    const nullChance = dice.pick([0, 12, 25]);
    return this.#newColumn(type, () => randomValue(dice, type, nullChance));
  }

  #newColumn(type: DataType, cell: (row: number) => string): Term {
    const column = { name: `c${this.#columns.length}`, type, cells: times(ROWS, cell) };
    // A map whose keys are equal though they are spelled differently cannot be an input.
    const isUnfit = type.kind === "void" || (String(type).includes("map<") && !isLoadable(column, this.#settings));
    if (isUnfit) return { parts: [literalSQL(null, type)], type };
    this.#columns.push(column);
    return columnTerm(column);
  }

  #visible(parts: Term["parts"]): Column[] {
    return [...columnsOf([{ parts }]), ...this.#parameters];
  }

  #typed(parts: Term["parts"]): Term {
    return { parts, type: analyzed(sqlOf({ parts }), this.#visible(parts), this.#settings)?.type };
  }
}

function partsOf(type: DataType): DataType[] {
  if (type.kind === "array") return [type.element];
  if (type.kind === "map") return [type.key, type.value];
  return type.kind === "struct" ? type.fields.map((field) => field.type) : [];
}

function holds(part: DataType): (type: DataType) => boolean {
  return (type) => partsOf(type).at(-1)?.kind === part.kind;
}
