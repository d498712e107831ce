import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { serializeTCompactProtocol, ThriftStruct } from "hyparquet-writer/src/thrift.js";

/** A struct by its field numbers. A number is written as an i32, and a bigint as an i64. */
export type Thrift = Readonly<Record<`field_${number}`, unknown>>;

const BYTE = 3;

/** Numbers the fields of a struct: `thrift({ 1: name })`. */
export function thrift(fields: Readonly<Record<number, unknown>> = {}): Thrift {
  return Object.fromEntries(Object.entries(fields).map(([id, value]) => [`field_${id}`, value]));
}

/** A struct whose only field is an i8. */
export function byteStruct(value: number): ThriftStruct {
  return new ThriftStruct([[1, BYTE, value]]);
}

export function serialize(struct: Thrift): Uint8Array {
  const writer = new ByteWriter(128);
  serializeTCompactProtocol(writer, struct);
  return writer.getBytes();
}
