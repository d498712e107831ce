// The digests and ciphers, against OpenSSL's.
import { createCipheriv, createHash, createHmac } from "node:crypto";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { aesDecrypt, aesEncrypt } from "../../src/runtime/hashing/aes.js";
import { hmacBytes, md5Hex, sha1Hex, sha2Hex } from "../../src/runtime/hashing/digests.js";

const hex = (bytes) => Buffer.from(bytes).toString("hex");
const bytes = (minLength, maxLength = minLength) => fc.uint8Array({ minLength, maxLength, size: "max" });
const NONE = new Uint8Array(0);
const DIGESTS = {
  md5: md5Hex,
  sha1: sha1Hex,
  ...Object.fromEntries([224, 256, 384, 512].map((bits) => [`sha${bits}`, (message) => sha2Hex(message, bits)])),
};

for (const [name, digest] of Object.entries(DIGESTS)) {
  test(`${name} of every length around the block sizes`, () => {
    for (const length of [100_003, ...Array(1100).keys()].reverse()) {
      const message = Uint8Array.from({ length }, (_, i) => i * 151 + length);
      assert.is(digest(message), createHash(name).update(message).digest("hex"), `${length} bytes`);
    }
  });

  test(`hmac with ${name}`, () => {
    fc.assert(
      fc.property(bytes(1, 300), bytes(0, 300), (key, message) => {
        assert.is(hex(hmacBytes(key, message, name)), createHmac(name, key).update(message).digest("hex"));
      }),
    );
  });
}

for (const [mode, ivLength] of Object.entries({ gcm: 12, cbc: 16, ecb: 0 })) {
  const keys = fc.oneof(bytes(16), bytes(24), bytes(32));
  const associatedData = bytes(0, mode === "gcm" ? 40 : 0);
  test(`AES in ${mode} mode`, () => {
    const agrees = (message, key, iv, associated) => {
      const cipher = createCipheriv(`aes-${key.length * 8}-${mode}`, key, iv);
      if (mode === "gcm") cipher.setAAD(associated);
      const parts = [iv, cipher.update(message), cipher.final(), mode === "gcm" ? cipher.getAuthTag() : NONE];
      const encrypted = aesEncrypt(message, key, mode, "DEFAULT", iv, associated);
      assert.is(hex(encrypted), hex(Buffer.concat(parts)));
      assert.is(hex(aesDecrypt(encrypted, key, mode, "DEFAULT", associated)), hex(message));
    };
    fc.assert(fc.property(bytes(0, 5000), keys, bytes(ivLength), associatedData, agrees), { numRuns: 100 });
    fc.assert(fc.property(bytes(0, 40), keys, bytes(ivLength), associatedData, agrees), { numRuns: 300 });
  });
}

test("GCM refuses every changed bit and every shortening, and draws a new vector each time", () => {
  const key = new Uint8Array(16);
  const encrypt = () => aesEncrypt(new Uint8Array(20), key, "GCM", "NONE", NONE, NONE);
  const encrypted = encrypt();
  const refuses = (input) => assert.throws(() => aesDecrypt(input, key, "GCM", "NONE", NONE), /AES_CRYPTO_ERROR/);
  for (let bit = 0; bit < 8 * encrypted.length; bit++)
    refuses(encrypted.with(bit >> 3, encrypted[bit >> 3] ^ (1 << (bit & 7))));
  for (let length = 0; length < encrypted.length; length++) refuses(encrypted.subarray(0, length));
  assert.not.equal(encrypt(), encrypted);
});

test("wrong padding and partial blocks are refused", () => {
  const key = new Uint8Array(16);
  for (const tail of [[0], [17], [1, 2], [2, 3, 3]]) {
    const block = Uint8Array.of(...Array(16 - tail.length).fill(9), ...tail);
    const encrypted = aesEncrypt(block, key, "ECB", "PKCS", NONE, NONE).subarray(0, 16);
    assert.throws(() => aesDecrypt(encrypted, key, "ECB", "PKCS", NONE), /AES_CRYPTO_ERROR/);
  }
  assert.throws(() => aesDecrypt(new Uint8Array(17), key, "ECB", "PKCS", NONE), /AES_CRYPTO_ERROR/);
});

test.run();
