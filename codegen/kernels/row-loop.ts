/** What the loops of a batch kernel share: their view of the input, and the loop statement. */
import type { Statement } from "estree";
import type { Variant } from "../../src/query/kernel-engine.js";
import { jointValidity } from "../../src/runtime/kernel/columns.js";
import type { ColumnRef, Expression } from "../../src/tree/expression.js";
import { countUses } from "../../src/tree/traverse.js";
import { accessColumn, bitAt, type ColumnAccess } from "../emit/columns.js";
import type { Environment, Held } from "../emit/emitter.js";
import type { Body } from "../syntax/body.js";
import { block, type Code, identifier } from "../syntax/nodes.js";
import { heldConstant } from "./constants.js";

export const ROW = identifier("row");

/** The input columns that some expressions read, at the row `ROW`. */
export class BatchInput implements Environment {
  readonly unboxed = true;
  readonly textAsBytes: boolean;
  readonly #body: Body;
  readonly #columns = new Map<ColumnRef, { access: ColumnAccess; held: Held }>();
  /** Of the nullable columns. */
  readonly #bitmaps: (() => Code)[] = [];

  constructor(body: Body, roots: readonly Expression[], inputs: readonly ColumnRef[], variant: Variant) {
    this.#body = body;
    this.textAsBytes = variant === "arrow";
    const used = countUses(roots);
    for (const [position, input] of inputs.entries()) {
      if (!used.has(input)) continue;
      const access = accessColumn(body.js`columns[${position}]`, input.type, variant, body);
      const isNull = input.nullable ? () => this.#isNull(access) : undefined;
      this.#columns.set(input, { access, held: { isNull, operand: access.read(ROW) } });
      if (input.nullable && access.validity) this.#bitmaps.push(access.validity);
    }
  }

  column(node: ColumnRef): Held {
    return (this.#columns.get(node) as { held: Held }).held;
  }

  constant: Environment["constant"] = (node) => heldConstant(node, this.#body, true);

  /** A bitmap of the rows in which no column is NULL, or null when it runs if that is all. */
  jointValidity(): Code | undefined {
    const body = this.#body;
    if (this.#bitmaps.length <= 1) return this.#bitmaps[0]?.();
    return body.hoisted(this.#bitmaps, () => {
      const bitmaps = this.#bitmaps.map((bitmap) => bitmap());
      return body.const("jointValidity", body.js`${jointValidity}(columns[0].length, ${bitmaps})`);
    });
  }

  /** Most rows have no NULL at all, so one bit, read at the top of the row, stands in for all the columns' own. */
  startRow(): void {
    const body = this.#body;
    const joint = this.jointValidity();
    if (joint)
      body.remember(this, body.const("hasNull", body.js`${joint} !== null && (${bitAt(joint, ROW, body)}) === 0`));
  }

  #isNull(access: ColumnAccess): Code {
    const hasNull = access.validity && this.#body.recall<Code>(this);
    if (!hasNull) return access.isNull(ROW);
    return this.#bitmaps.length === 1 ? hasNull : this.#body.js`${hasNull} && ${access.isNull(ROW)}`;
  }
}

/** How many rows a loop takes in one call. */
const CHUNK_ROWS = 2048;
const UNROLLED_TURNS = 4;

/** A loop over `next`, up to `last`. V8 checks every typed array anew in each turn, so a short one is unrolled. */
export function rowLoop(statements: readonly Statement[], isShort: boolean, body: Body): Statement[] {
  const { unit } = body;
  const further = unit.statementsOf`if (++next === last) ${{ type: "BreakStatement" }}; ${block(statements)};`;
  const turns = isShort
    ? [
        block(statements),
        ...Array(UNROLLED_TURNS - 1)
          .fill(further)
          .flat(),
      ]
    : statements;
  return unit.statementsOf`for (; next < last; next++) { ${turns}; }`;
}

/**
 * Makes a loop a function of its own, and gives the statements that call it for `length` rows and leave `count`.
 * A function that is entered once and loops for long gets only V8's slower on-stack code, and may never leave it.
 */
export function inChunks(hint: string, loop: readonly Statement[], body: Body): Statement[] {
  const { unit, prologue } = body;
  const name = unit.name(hint);
  const hoisted = prologue.statements.flatMap((each) =>
    each.type === "VariableDeclaration" ? [each.declarations[0].id as Code] : [],
  );
  const shared = [identifier("selection"), identifier("run"), ...hoisted];
  unit.statements.push(
    ...unit.statementsOf`function ${name}(next, last, count, ${shared}) { ${prologue.declarations}; ${loop}; return count; }`,
  );
  return unit.statementsOf`
    let count = 0;
    for (let next = 0; next < length; next += ${CHUNK_ROWS}) {
      count = ${name}(next, Math.min(next + ${CHUNK_ROWS}, length), count, ${shared});
    }`;
}
