/** Arrays of row objects to columns and back. With the names written out, V8 gives each property its own fast access. */
import { isReadInPlace } from "../../src/query/kernel-engine.js";
import { toFlatLayout } from "../../src/table/build.js";
import { columnReader } from "../../src/table/read.js";
import type { OptimizedPlan } from "../../src/tree/plan.js";
import type { DataType } from "../../src/types/data-type.js";
import { accessColumn } from "../emit/columns.js";
import { operandOf } from "../emit/operand.js";
import { Body } from "../syntax/body.js";
import { type Code, identifier, objectCode } from "../syntax/nodes.js";
import { Unit } from "../syntax/unit.js";
import { outputWriter } from "./outputs.js";
import { decodeProperty } from "./row.js";
import { ROW } from "./row-loop.js";

/** Like `rowUnit`, it gives a function of the codecs' methods. */
export function objectsUnit(plan: OptimizedPlan): Unit {
  const unit = new Unit();
  const converters = new Body(unit);
  const kernels = [readFunction(plan, converters), writeFunction(plan, converters)];
  unit.statements.push(
    ...unit.statementsOf`return function (decoders, encoders) {
      ${converters.prologue.all};
      return { read: ${kernels[0]}, write: ${kernels[1]} };
    };`,
  );
  return unit;
}

function readFunction({ inputs, source }: OptimizedPlan, converters: Body): Code {
  const body = new Body(converters.unit);
  const used = [...new Set(inputs.map(({ index }) => index))];
  const length = identifier("length");
  const writers = used.map((index) => outputWriter(source[index].type, { at: ROW, size: length }, body));
  const statements = body.capture(() => {
    for (const [i, index] of used.entries()) {
      const value = decodeProperty(source[index], index, body, converters);
      body.if(body.js`${value} === null`, writers[i].writeNull, () =>
        writers[i].write(operandOf(body, "value", value)),
      );
    }
  });
  const results = used.flatMap((index, i) => body.unit.statementsOf`columns[${index}] = ${writers[i].finish(length)};`);
  return body.js`function readObjects(rows, next, length) {
    ${body.prologue.all};
    for (let row = 0; row < length; row++) {
      const input = rows[next + row];
      if (typeof input !== "object" || input === null || Array.isArray(input)) throw new TypeError();
      ${statements};
    }
    const columns = [];
    ${results};
    return { length, columns };
  }`;
}

function writeFunction({ outputs }: OptimizedPlan, converters: Body): Code {
  const body = new Body(converters.unit);
  const cells = outputs.map(({ type }, i) => cellReader(body.js`columns[${i}]`, type, body));
  const statements = body.capture(() => {
    const entries = outputs.map(({ name }, i) => {
      const encoder = converters.const("encode", body.js`encoders[${i}]`);
      return [name, body.js`${encoder}(${cells[i]()})`] as const;
    });
    body.emit`rows[next + row] = ${objectCode(entries)};`;
  });
  return body.js`function writeObjects(columns, length, rows, next) {
    ${body.prologue.all};
    for (let row = 0; row < length; row++) { ${statements}; }
  }`;
}

function cellReader(column: Code, type: DataType, body: Body): () => Code {
  const typeCode = body.unit.bind(type, "type");
  if (!isReadInPlace(type, "values")) {
    const read = body.const("read", body.js`${columnReader}(${column}, ${typeCode})`);
    return () => body.js`${read}(row)`;
  }
  const access = accessColumn(
    body.const("column", body.js`${toFlatLayout}(${column}, ${typeCode})`),
    type,
    "values",
    body,
  );
  return () => body.js`${access.isNull(ROW)} ? null : ${access.read(ROW).value}`;
}
