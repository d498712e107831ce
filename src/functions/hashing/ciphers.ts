/** AES encryption and decryption. */

import { aesDecrypt, aesEncrypt } from "../../runtime/hashing/aes.js";
import { asNullable, invoke, stringLiteral, tryEval } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { isConstant } from "../../tree/facts.js";
import { BINARY, STRING } from "../../types/data-type.js";
import { defineFunction, type FunctionRecord, type Optional, type Signature } from "../define.js";

const MODE: Optional = [STRING, stringLiteral("GCM")];
const PADDING: Optional = [STRING, stringLiteral("DEFAULT")];
const NO_BYTES: Optional = [BINARY, stringLiteral("")];

function decryption(wrap: (plaintext: Expression) => Expression): Signature {
  return {
    args: [BINARY, BINARY],
    optional: [MODE, PADDING, NO_BYTES],
    lower: (args) => wrap(invoke(aesDecrypt, args, BINARY)),
  };
}

export const cipherFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "aes_encrypt",
    doc:
      "Encrypts with a key of 16, 24 or 32 bytes. Then come the mode (GCM, CBC or ECB), the padding, " +
      "the initialization vector (random unless given) and GCM's associated data.",
    examples: [["hex(aes_encrypt('a', '0000111122223333', 'ECB'))", "372B194B0B0D8D6A72D20FAF684CF1E2"]],
    folds: "late",
    signatures: [
      {
        args: [BINARY, BINARY],
        optional: [MODE, PADDING, NO_BYTES, NO_BYTES],
        lower: (args) => {
          // Each row needs its own random vector, or equal inputs would show as equal outputs. Spark folds constants.
          const effect = args.every(isConstant) ? "pure" : "volatile";
          return asNullable(invoke(aesEncrypt, args, BINARY, { effect }));
        },
      },
    ],
  }),
  defineFunction({
    name: "aes_decrypt",
    doc: "Decrypts what `aes_encrypt` made, given the same key, mode, padding and associated data.",
    examples: [["aes_decrypt(aes_encrypt('spark', '0000111122223333'), '0000111122223333')", "spark"]],
    folds: "late",
    signatures: [decryption(asNullable)],
  }),
  defineFunction({
    name: "try_aes_decrypt",
    doc: "As `aes_decrypt`, but NULL where that fails.",
    examples: [["try_aes_decrypt('damaged', '0000111122223333')", null]],
    folds: "late",
    signatures: [decryption(tryEval)],
  }),
];
