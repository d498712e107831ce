/** List columns and JSON text, read in place. */
import {
  arrayItem,
  arrayItemExact,
  arrayLength,
  elementAt,
  elementAtExact,
} from "../../src/runtime/collections/access.js";
import { isPlain } from "../../src/runtime/json/lexical.js";
import type { JsonPath } from "../../src/runtime/json/path.js";
import { getJsonObject, jsonValueText } from "../../src/runtime/json/query.js";
import { findValue } from "../../src/runtime/json/scan.js";
import { computed, type Operand } from "../emit/operand.js";
import type { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import { reject, type Template, type Templates } from "./template.js";
import { areBytes, rangeUnless } from "./text.js";

const length: Template = ([array], { body }) => {
  if (!array.has("list")) return undefined;
  const [, start, end] = array.get("list");
  return computed(body, body.js`${end} - ${start} | 0`);
};

function item(offsetOf: (body: Body, subscript: Code, size: Code) => Code): Template {
  return ([array, subscript], site) => {
    if (!array.has("list")) return undefined;
    const { body, node, exit } = site;
    const [elements, start, end] = array.get("list");
    const size = body.const("size", body.js`${end} - ${start}`);
    const offset = body.const("offset", offsetOf(body, subscript.value, size));
    reject(body.js`${offset} < 0 || ${offset} >= ${size}`, site);
    const position = body.const("position", body.js`${start} + ${offset}`);
    if (node.returnsNull) body.exitIf(elements.isNull(position), exit);
    return elements.read(position);
  };
}

const fromZero = item((_, index) => index);
const fromOne = item((body, position, size) => body.js`${position} < 0 ? ${size} + ${position} : ${position} - 1`);

/** A string without escapes is its own bytes, and is never decoded. */
const jsonPath: Template = ([text, path, nesting], site) => {
  if (!areBytes([text], site) || (path.constant as JsonPath | undefined)?.kind !== "direct") return undefined;
  const { body, exit } = site;
  const [buffer, start, end] = text.get("range");
  const bytes = body.js`${buffer}.bytes`;
  site.blame();
  const match = body.const(
    "match",
    body.js`${findValue}(${bytes}, ${start}, ${end}, ${path.value}.steps, ${nesting.value})`,
  );
  body.exitIf(body.js`${match} === null`, exit);
  const inside = [body.js`${match}.start + 1`, body.js`${match}.end - 1`] as const;
  const callHelper = (): Operand => {
    const value = computed(body, body.js`${jsonValueText}(${bytes}, ${match}.start, ${match}.end, ${nesting.value})`);
    body.exitIf(body.js`${value.value} === null`, exit);
    return value;
  };
  return rangeUnless(
    body.js`${bytes}[${match}.start] !== 34 || !${isPlain}(${bytes}, ${inside})`,
    [buffer, ...inside],
    { ...site, callHelper },
  );
};

export const nestedTemplates: Templates = [
  [arrayLength, length],
  [arrayItem, fromZero],
  [arrayItemExact, fromZero],
  [elementAt, fromOne],
  [elementAtExact, fromOne],
  [getJsonObject, jsonPath],
];
