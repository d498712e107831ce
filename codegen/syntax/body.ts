import type { Identifier, Statement } from "estree";
import { breakTo, type Code, isAtom, labeledBlock } from "./nodes.js";
import type { Hole, Unit } from "./unit.js";

/** A list of statements, and what they have made available to those after them. */
export class Block {
  readonly parent: Block | undefined;
  /** Variables that inner blocks assign and later statements read. */
  readonly declarations: Statement[] = [];
  readonly statements: Statement[] = [];
  readonly known = new Map<object, unknown>();

  constructor(parent?: Block) {
    this.parent = parent;
  }

  get all(): Statement[] {
    return [...this.declarations, ...this.statements];
  }
}

/** Gives the statement that leaves the code being written. */
export type Exit = () => Statement;

/** Writes the body of one function, statement by statement. */
export class Body {
  readonly unit: Unit;
  /** What runs once for each call, before any loop. */
  readonly prologue = new Block();
  /** What runs before a loop, within the loop's own function if it has one, where V8 can see the types. */
  readonly entry: Block;
  #block = this.prologue;

  constructor(unit: Unit, hasLoopFunction = false) {
    this.unit = unit;
    this.entry = hasLoopFunction ? new Block(this.prologue) : this.prologue;
  }

  get block(): Block {
    return this.#block;
  }

  js(template: TemplateStringsArray, ...holes: Hole[]): Code {
    return this.unit.js(template, ...holes);
  }

  emit(template: TemplateStringsArray, ...holes: Hole[]): void {
    for (const statement of this.unit.statementsOf(template, ...holes)) this.add(statement);
  }

  add(statement: Statement): void {
    this.#block.statements.push(statement);
  }

  /** Evaluates the code now, and gives something that can be mentioned any number of times. */
  const(hint: string, value: Code): Code {
    if (isAtom(value)) return value;
    const name = this.unit.name(hint);
    this.emit`const ${name} = ${value};`;
    return name;
  }

  let(hint: string, initial: Hole): Identifier {
    const name = this.unit.name(hint);
    this.emit`let ${name} = ${initial};`;
    return name;
  }

  /** A variable declared at the top of `block`. Its first value should have its later type, or V8 boxes it. */
  declareIn(block: Block, hint: string, initial: Hole): Identifier {
    const name = this.unit.name(hint);
    block.declarations.push(...this.unit.statementsOf`let ${name} = ${initial};`);
    return name;
  }

  /** The statements that `write` writes, as an inner block that the caller then places. */
  capture(write: () => void): Statement[] {
    const inner = new Block(this.#block);
    this.within(inner, write);
    return inner.all;
  }

  /** Appends to another block, which is open. */
  within<Result>(block: Block, write: () => Result): Result {
    const outer = this.#block;
    this.#block = block;
    const result = write();
    this.#block = outer;
    return result;
  }

  if(condition: Code, then: () => void, otherwise?: () => void): void {
    if (otherwise) this.emit`if (${condition}) { ${this.capture(then)}; } else { ${this.capture(otherwise)}; }`;
    else this.emit`if (${condition}) { ${this.capture(then)}; }`;
  }

  exitIf(condition: Code, exit: Exit): void {
    this.emit`if (${condition}) ${exit()};`;
  }

  /**
   * A block that `write` may leave early. Tells whether it does; if not, no label is written.
   * With `atEnd`, only leaving it early gets to the code after it.
   */
  labeled(hint: string, write: (exit: Exit) => void, atEnd?: Exit): boolean {
    let label: Identifier | undefined;
    const statements = this.capture(() =>
      write(() => {
        label ??= this.unit.name(hint);
        return breakTo(label);
      }),
    );
    if (label) this.add(labeledBlock(label, atEnd ? [...statements, atEnd()] : statements));
    else for (const statement of statements) this.add(statement);
    return label !== undefined;
  }

  /** What a block that encloses this point has remembered under `key`. */
  recall<Thing>(key: object): Thing | undefined {
    for (let block: Block | undefined = this.#block; block; block = block.parent) {
      if (block.known.has(key)) return block.known.get(key) as Thing;
    }
    return undefined;
  }

  remember<Thing>(key: object, thing: Thing): Thing {
    this.#block.known.set(key, thing);
    return thing;
  }

  /** Writes code for `key` unless its result is in scope here already. */
  cached<Thing>(key: object, make: () => Thing): Thing {
    return this.recall<Thing>(key) ?? this.remember(key, make());
  }

  /** Like `cached`, for what does not change from row to row. */
  hoisted<Thing>(key: object, make: () => Thing, block: Block = this.prologue): Thing {
    return this.within(block, () => this.cached(key, make));
  }

  /** A constant that is declared before the loop, if the code turns out to need it. */
  lazyConst(hint: string, make: () => Code): () => Code {
    const key = {};
    return () => this.hoisted(key, () => this.const(hint, make()));
  }
}
