import { hexBytes, latin1Text } from "../runtime/text/bytes.js";
import { BINARY, BOOLEAN, STRING, VOID } from "../types/data-type.js";
import { type Codec, defineCodec } from "./codec.js";
import { nullOrMismatch, tagOf } from "./fit.js";

/** ES2024's methods, which Node has from version 20. */
interface WellFormable {
  toWellFormed(): string;
}

/** Lone surrogates become U+FFFD. Inside gnista they stand for invalid bytes, so none may get in or out. */
export function wellFormed(text: string): string {
  return (text as unknown as WellFormable).toWellFormed();
}

export function voidCodec(): Codec {
  return defineCodec(VOID, { fromJs: (value) => nullOrMismatch(value, VOID, "only null"), toText: String });
}

function booleanFromJs(value: unknown): boolean | null {
  return typeof value === "boolean" ? value : nullOrMismatch(value, BOOLEAN, "true or false");
}

export function booleanCodec(): Codec {
  return defineCodec(BOOLEAN, { fromJs: booleanFromJs, toText: String });
}

function stringFromJs(value: unknown): string | null {
  return typeof value === "string" ? wellFormed(value) : nullOrMismatch(value, STRING, "a string");
}

export function stringCodec(): Codec {
  return defineCodec(STRING, { fromJs: stringFromJs, toJs: wellFormed, toText: wellFormed });
}

/** Bytes are copied both ways, so that neither side can change what the other holds. */
export function binaryCodec(): Codec {
  return defineCodec<Uint8Array>(BINARY, {
    fromJs: (value) =>
      tagOf(value) === "Uint8Array"
        ? new Uint8Array(value as Uint8Array)
        : nullOrMismatch(value, BINARY, "a Uint8Array"),
    toJs: (bytes) => new Uint8Array(bytes),
    toJson: (bytes) => btoa(latin1Text(bytes)),
    toText: (bytes) => `[${hexBytes(bytes, " ")}]`,
  });
}
