/** Lambdas: loops inside the kernel, or a closure where a helper has to call back. */
import type { Closure, Loop, Variable } from "../../src/tree/expression.js";
import type { Body, Exit } from "../syntax/body.js";
import { type Code, literalCode } from "../syntax/nodes.js";
import type { Emitter, Held } from "./emitter.js";
import { type Operand, operandOf } from "./operand.js";

function boxedVariable(variable: Variable, value: Code, body: Body): Held {
  return {
    isNull: variable.nullable ? () => body.js`${value} === null` : undefined,
    operand: operandOf(body, "value", value),
  };
}

/** A list column's elements are read in place, without an array. */
function elementsOf(source: Operand, node: Loop, body: Body): { length: Code; at(index: Code): Held } {
  if (!source.has("list")) {
    const array = source.value;
    const at = (index: Code): Held =>
      boxedVariable(node.element, body.const("element", body.js`${array}[${index}]`), body);
    return { length: body.const("size", body.js`${array}.length`), at };
  }
  const [elements, start, end] = source.get("list");
  const at = (index: Code): Held => {
    const position = body.const("position", body.js`${start} + ${index} | 0`);
    return {
      isNull: node.element.nullable ? () => elements.isNull(position) : undefined,
      operand: elements.read(position),
    };
  };
  return { length: body.const("size", body.js`${end} - ${start}`), at };
}

export function emitLoop(node: Loop, exit: Exit, emitter: Emitter): Operand {
  const { body } = emitter;
  const [source, step, initial] = node.args;
  const elements = elementsOf(emitter.evaluate(source, exit), node, body);
  const index = body.unit.name("index");
  const result = node.accumulator
    ? body.let("accumulator", emitter.boxed(initial))
    : body.const("collected", node.mode === "map" ? body.js`new Array(${elements.length})` : body.js`[]`);

  const turn = body.capture(() => {
    const element = elements.at(index);
    const bindings: [Variable, Held][] = [
      [node.element, element],
      [node.index, { operand: operandOf(body, "value", index) }],
    ];
    if (node.accumulator) bindings.push([node.accumulator, boxedVariable(node.accumulator, result, body)]);
    emitter.inScope(bindings, () => {
      if (node.mode === "fold") body.emit`${result} = ${emitter.boxed(step)};`;
      else if (node.mode === "map") body.emit`${result}[${index}] = ${emitter.boxed(step)};`;
      else {
        const keep = (skip: Exit): void => {
          emitter.test(step, skip);
          body.emit`${result}.push(${emitter.boxed(node.element)});`;
        };
        emitter.attempt(step, keep, "kept");
      }
    });
  });
  const isInRange = body.js`${index} < ${elements.length}`;
  const goesOn =
    node.stopAt === undefined ? isInRange : body.js`${isInRange} && ${result} !== ${literalCode(node.stopAt)}`;
  body.emit`for (let ${index} = 0; ${goesOn}; ${index}++) { ${turn}; }`;
  if (node.accumulator) body.exitIf(body.js`${result} === null`, exit);
  return operandOf(body, "value", result);
}

export function emitClosure(node: Closure, emitter: Emitter): Operand {
  const { body } = emitter;
  const names = node.parameters.map(() => body.unit.name("argument"));
  const bindings = node.parameters.map(
    (parameter, i) => [parameter, boxedVariable(parameter, names[i], body)] as const,
  );
  const statements = body.capture(() =>
    emitter.inScope(bindings, () => body.emit`return ${emitter.boxed(node.args[0])};`),
  );
  return operandOf(body, "value", body.const("lambda", body.js`(${names}) => { ${statements}; }`));
}
