/** List columns and JSON text, read in place. */
import {
  arrayItem,
  arrayItemExact,
  arrayLength,
  elementAt,
  elementAtExact,
} from "../../src/runtime/collections/access.js";
import { getJsonObject, getJsonObjectBytes } from "../../src/runtime/json/query.js";
import { computed } from "../emit/operand.js";
import type { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import { reject, type Template, type Templates } from "./template.js";
import { areBytes } from "./text.js";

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

const jsonPath: Template = ([text, path, nesting], site) => {
  if (!areBytes([text], site)) return undefined;
  const { body } = site;
  const [buffer, start, end] = text.get("range");
  site.blame();
  const found = computed(
    body,
    body.js`${getJsonObjectBytes}(${buffer}.bytes, ${start}, ${end}, ${path.value}, ${nesting.value})`,
  );
  body.exitIf(body.js`${found.value} === null`, site.exit);
  return found;
};

export const nestedTemplates: Templates = [
  [arrayLength, length],
  [arrayItem, fromZero],
  [arrayItemExact, fromZero],
  [elementAt, fromOne],
  [elementAtExact, fromOne],
  [getJsonObject, jsonPath],
];
