/** Checksums, digests and message authentication codes. */
import { crc32, hmacBytes, md5Hex, sha1Hex, sha2Hex } from "../../runtime/hashing/digests.js";
import { asNullable, invoke, stringLiteral } from "../../tree/build.js";
import { BIGINT, BINARY, INT, STRING } from "../../types/data-type.js";
import { defineFunction, type FunctionRecord, signature } from "../define.js";

export const digestFunctions: readonly FunctionRecord[] = [
  defineFunction({
    name: "crc32",
    doc: "The CRC-32 checksum of the bytes, as a BIGINT.",
    examples: [["crc32('a')", "3904355907"]],
    signatures: [signature([BINARY], BIGINT, crc32)],
  }),
  defineFunction({
    name: "md5",
    doc: "The MD5 digest of the bytes, in hexadecimal.",
    examples: [["md5('a')", "0cc175b9c0f1b6a831c399e269772661"]],
    signatures: [signature([BINARY], STRING, md5Hex)],
  }),
  defineFunction({
    name: "sha1",
    aliases: ["sha"],
    doc: "The SHA-1 digest of the bytes, in hexadecimal.",
    examples: [["sha1('a')", "86f7e437faa5a7fce15d1ddcb9eaeaea377667b8"]],
    signatures: [signature([BINARY], STRING, sha1Hex)],
  }),
  defineFunction({
    name: "sha2",
    doc: "The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal. 0 means 256, and any other size gives NULL.",
    examples: [
      ["sha2('a', 0)", "ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb"],
      ["sha2('a', 1)", null],
    ],
    signatures: [signature([BINARY, INT], STRING, sha2Hex, { returnsNull: true })],
  }),
  defineFunction({
    name: "hmac",
    doc: "The HMAC for a key and a message. A third argument names the digest: MD5, SHA-1, SHA-224, SHA-256 (the default), SHA-384 or SHA-512.",
    examples: [["hex(hmac('k', 'm', 'MD5'))", "ED7E724D3A91554AAA2043041D9C5305"]],
    folds: "late",
    signatures: [
      {
        args: [BINARY, BINARY],
        optional: [[STRING, stringLiteral("SHA-256")]],
        lower: (args) => asNullable(invoke(hmacBytes, args, BINARY)),
      },
    ],
  }),
];
