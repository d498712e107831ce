/** The types of JSON values. Unlike Spark's inference it keeps the order of keys and the digits of numbers. */
import type { JsonReader } from "../../runtime/json/reader.js";
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  type Schema,
  STRING,
  structType,
  VARIANT,
} from "../../types/data-type.js";
import { ISO_SPELLING, inferTextType } from "../text/infer.js";
import { numberType } from "../text/numbers.js";

/** An object with more keys than this is data, and not a record. */
const MOST_FIELDS = 200;
const ISO_MOMENT = /^(?:\d{4}-\d\d-\d\d(?:$|[T ]\d\d:\d\d)|\d\d:\d\d:\d\d(?:\.\d+)?$)/;

/** Everything that has been seen at one place in the records. */
export class Shape {
  readonly #numbers = new Set<string>();
  readonly #moments = new Set<string>();
  #hasText = false;
  #hasBoolean = false;
  #element: Shape | undefined;
  #fields: Map<string, Shape> | undefined;
  /** The first spelling of each key, by its lower case. */
  readonly #spellings = new Map<string, string>();

  /** Takes in the value at the reader's token. */
  add(reader: JsonReader): void {
    switch (reader.token) {
      case "{":
        this.#addFields(reader);
        break;
      case "[":
        this.#element ??= new Shape();
        while (reader.nextBefore("]")) this.#element.add(reader);
        break;
      case "string":
        this.#hasText ||= !ISO_MOMENT.test(reader.text());
        if (!this.#hasText) this.#moments.add(reader.text());
        break;
      case "integer":
      case "real":
        this.#numbers.add(reader.text());
        break;
      default:
        this.#hasBoolean ||= reader.token !== "null";
    }
  }

  /** Keys that differ in letter case are one field, unless an object has both. */
  #addFields(reader: JsonReader): void {
    this.#fields ??= new Map();
    const taken = new Set<string>();
    while (reader.nextBefore("}")) {
      const key = reader.name ?? "";
      const usual = this.#spellings.get(key.toLowerCase()) ?? key;
      const name = this.#fields.has(key) || taken.has(usual) ? key : usual;
      const shape = this.#fields.get(name) ?? new Shape();
      this.#spellings.set(key.toLowerCase(), usual);
      this.#fields.set(name, shape);
      taken.add(name);
      reader.next();
      shape.add(reader);
    }
  }

  get fields(): Schema {
    return [...(this.#fields ?? [])].map(([name, shape]) => ({ name, type: shape.type, nullable: true }));
  }

  /** Values of several kinds are kept as their JSON text. */
  get type(): DataType {
    const kinds = [this.#fields, this.#element, this.#hasBoolean, this.#numbers.size, this.#moments.size];
    if (this.#hasText || kinds.filter(Boolean).length > 1) return STRING;
    if (this.#fields)
      return this.#fields.size === 0 || this.#fields.size > MOST_FIELDS ? VARIANT : structType(this.fields);
    if (this.#element) return arrayType(this.#element.type);
    if (this.#hasBoolean) return BOOLEAN;
    if (this.#numbers.size === 0) return inferTextType([...this.#moments], ISO_SPELLING, false);
    const type = numberType([...this.#numbers], false);
    return type.kind === "int" ? BIGINT : type;
  }
}
