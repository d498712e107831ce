/** What the loops of a batch kernel share: their view of the input, and the loop statement. */
import type { Statement } from "estree";
import type { Variant } from "../../src/query/kernel-engine.js";
import { jointValidity } from "../../src/runtime/kernel/columns.js";
import type { ColumnRef, Expression, Stored } from "../../src/tree/expression.js";
import { countUses } from "../../src/tree/traverse.js";
import { accessColumn, type ColumnAccess } from "../emit/columns.js";
import type { Environment, Held } from "../emit/emitter.js";
import type { Operand } from "../emit/operand.js";
import type { Body } from "../syntax/body.js";
import { block, type Code, identifier } from "../syntax/nodes.js";
import type { Unit } from "../syntax/unit.js";
import { heldConstant } from "./constants.js";
import { isPiece, storedType } from "./pieces.js";

export const ROW = identifier("row");

/** The input columns that some expressions read, at the row `ROW`. */
export class BatchInput implements Environment {
  readonly unboxed = true;
  readonly textAsBytes: boolean;
  readonly #body: Body;
  readonly #columns = new Map<ColumnRef, { access: ColumnAccess; operand: Operand; nullable: boolean }>();
  /** Of the nullable columns. */
  readonly #bitmaps = new Map<ColumnRef, () => Code>();
  /** Whether the current row has a NULL in some column that has a bitmap; undefined if it is known to have none. */
  #hasNull: Code | undefined;
  #areConstantsPresent = false;

  /** The columns in `present` are known not to be NULL. */
  constructor(
    body: Body,
    roots: readonly Expression[],
    inputs: readonly ColumnRef[],
    variant: Variant,
    present?: ReadonlyMap<Expression, unknown>,
  ) {
    this.#body = body;
    this.textAsBytes = variant === "arrow";
    const used = countUses(roots);
    for (const [position, input] of inputs.entries()) {
      if (!used.has(input)) continue;
      const column = body.js`columns[${position}]`;
      const access = isPiece(input)
        ? accessColumn(column, storedType(input.type), input.type.kind === "string" ? variant : "values", body, true)
        : accessColumn(column, input.type, variant, body);
      const nullable = input.nullable && !present?.has(input);
      this.#columns.set(input, { access, operand: access.read(ROW), nullable });
      if (nullable && access.validity) this.#bitmaps.set(input, access.validity);
    }
  }

  column(node: ColumnRef): Held {
    const { access, operand, nullable } = this.#columns.get(node) as {
      access: ColumnAccess;
      operand: Operand;
      nullable: boolean;
    };
    const hasNull = this.#hasNull;
    if (!nullable || (access.validity && !hasNull)) return { operand };
    const isNull = (): Code => {
      if (!access.validity || !hasNull) return access.isNull(ROW);
      return this.#bitmaps.size === 1 ? hasNull : this.#body.js`${hasNull} && ${access.isNull(ROW)}`;
    };
    return { operand, isNull };
  }

  buffer(node: ColumnRef | undefined): (() => Code) | undefined {
    return node && this.#columns.get(node)?.access.buffer;
  }

  constant(node: Stored): Held {
    const held = heldConstant(node, this.#body, true);
    return this.#areConstantsPresent ? { ...held, isNull: undefined } : held;
  }

  /** From here on no constant is NULL. `leave` writes the way out for an execution in which one is. */
  assumeConstants(roots: readonly Expression[], leave: (isNull: Code) => void): void {
    for (const node of countUses(roots).keys()) {
      const isNull = node.kind === "stored" && this.constant(node).isNull?.();
      if (isNull) leave(isNull);
    }
    this.#areConstantsPresent = true;
  }

  /** A bitmap of the rows in which none of the columns that `roots` read is NULL, or null when it runs if that is all. */
  jointValidity(roots: readonly Expression[]): Code | undefined {
    const body = this.#body;
    const used = countUses(roots);
    const bitmaps = this.#bitmapsOf((column) => used.has(column));
    if (bitmaps.length <= 1) return bitmaps[0];
    const joint = (): Code => body.const("allValidity", body.js`${jointValidity}(columns[0].length, ${bitmaps})`);
    return body.within(body.prologue, joint);
  }

  /** The bitmaps of the columns that `roots` do not read. */
  bitmapsBeyond(roots: readonly Expression[]): Code[] {
    const used = countUses(roots);
    return this.#bitmapsOf((column) => !used.has(column));
  }

  #bitmapsOf(isWanted: (column: ColumnRef) => boolean): Code[] {
    return [...this.#bitmaps].filter(([column]) => isWanted(column)).map(([, bitmap]) => bitmap());
  }

  /** Writes the code for a row. Without `hasNull`, the row must have no NULL in a bitmap. */
  row(hasNull: Code | undefined, write: () => void): Statement[] {
    this.#hasNull = hasNull;
    return this.#body.capture(write);
  }
}

/** How many rows a loop takes in one call. */
const CHUNK_ROWS = 2048;
export const UNROLLED_ROWS = 4;
/** Above any position in a batch. Masking with it tells V8 that an index is small and has no sign. */
export const POSITION_MASK = 2 ** 24 - 1;

/**
 * A row's statements several times over. V8 checks every typed array anew in each turn of a loop, which is most of
 * what a short one does.
 */
export function unrolled(statements: readonly Statement[], rows: number, unit: Unit): Statement[] {
  return Array(rows)
    .fill(unit.statementsOf`${rows > 1 ? block(statements) : statements}; next++;`)
    .flat();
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
    ...unit.statementsOf`function ${name}(chunkStart, chunkEnd, counted, ${shared}) {
      const last = chunkEnd & ${POSITION_MASK};
      let next = chunkStart | 0, count = counted | 0;
      ${prologue.declarations};
      ${body.entry.all};
      ${loop};
      return count;
    }`,
  );
  return unit.statementsOf`
    let count = 0;
    for (let next = 0; next < length; next += ${CHUNK_ROWS}) {
      count = ${name}(next, Math.min(next + ${CHUNK_ROWS}, length), count, ${shared});
    }`;
}
