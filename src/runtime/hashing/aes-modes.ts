/** ECB and CBC with PKCS #7 padding (NIST SP 800-38A), and GCM with a 12-byte vector (SP 800-38D). */
import { aesBlockFunction } from "./aes-block.js";

export interface Cipher {
  encrypt(message: Uint8Array): Uint8Array;
  /** Null if the padding or the tag is wrong. */
  decrypt(ciphertext: Uint8Array): Uint8Array | null;
}

const BLOCK = 16;

/** A copy with room for `length` bytes. */
function widened(bytes: Uint8Array, length: number): [Uint8Array, DataView] {
  const copy = new Uint8Array(length);
  copy.set(bytes);
  return [copy, new DataView(copy.buffer)];
}

function xorBlock(target: Uint8Array, at: number, source: Uint8Array, from: number): void {
  for (let i = 0; i < BLOCK; i++) target[at + i] ^= source[from + i];
}

/** CBC; or ECB, which chains nothing, if `iv` is empty. */
export function paddedCipher(key: Uint8Array, iv: Uint8Array): Cipher {
  const chain = (target: Uint8Array, at: number, ciphertext: Uint8Array): void => {
    if (iv.length > 0) xorBlock(target, at, at === 0 ? iv : ciphertext, at === 0 ? 0 : at - BLOCK);
  };
  return {
    encrypt(message) {
      const encryptBlock = aesBlockFunction(key, false);
      const padding = BLOCK - (message.length % BLOCK);
      const [bytes, view] = widened(message, message.length + padding);
      bytes.fill(padding, message.length);
      for (let at = 0; at < bytes.length; at += BLOCK) {
        chain(bytes, at, bytes);
        encryptBlock(view, at);
      }
      return bytes;
    },
    decrypt(ciphertext) {
      if (ciphertext.length % BLOCK > 0) return null;
      const decryptBlock = aesBlockFunction(key, true);
      const [bytes, view] = widened(ciphertext, ciphertext.length);
      for (let at = 0; at < bytes.length; at += BLOCK) {
        decryptBlock(view, at);
        chain(bytes, at, ciphertext);
      }
      const padding = bytes[bytes.length - 1];
      const isPadded = padding >= 1 && padding <= BLOCK && bytes.subarray(-padding).every((byte) => byte === padding);
      return isPadded ? bytes.subarray(0, -padding) : null;
    },
  };
}

/** Multiplies the block `sum` by the block `factor` in GF(2^128), without a branch on either. */
function multiplyBlocks(sum: DataView, factor: DataView): void {
  let [v0, v1, v2, v3] = [0, 4, 8, 12].map((at) => factor.getInt32(at));
  let [z0, z1, z2, z3] = [0, 0, 0, 0];
  for (let bit = 0; bit < 128; bit++) {
    const mask = (sum.getUint8(bit >> 3) << (24 + (bit & 7))) >> 31;
    z0 ^= v0 & mask;
    z1 ^= v1 & mask;
    z2 ^= v2 & mask;
    z3 ^= v3 & mask;
    const reduction = -(v3 & 1) & 0xe1000000;
    v3 = (v3 >>> 1) | (v2 << 31);
    v2 = (v2 >>> 1) | (v1 << 31);
    v1 = (v1 >>> 1) | (v0 << 31);
    v0 = (v0 >>> 1) ^ reduction;
  }
  for (const [i, word] of [z0, z1, z2, z3].entries()) sum.setInt32(4 * i, word);
}

export function gcmCipher(key: Uint8Array, iv: Uint8Array, associated: Uint8Array): Cipher {
  const encryptBlock = aesBlockFunction(key, false);
  const newBlock = (): [Uint8Array, DataView] => widened(new Uint8Array(0), BLOCK);
  const [stream, streamView] = newBlock();

  /** Adds the key stream from this counter on, which both encrypts and decrypts. */
  function masked(input: Uint8Array, counter: number, room = 0): Uint8Array {
    const [bytes] = widened(input, input.length + room);
    for (let at = 0; at < input.length; at += BLOCK) {
      stream.set(iv);
      streamView.setUint32(12, counter + at / BLOCK);
      encryptBlock(streamView, 0);
      xorBlock(bytes, at, stream, 0);
    }
    return bytes;
  }

  function tagOf(ciphertext: Uint8Array): Uint8Array {
    const [[sum, sumView], [lengths, lengthsView], [, factor]] = [newBlock(), newBlock(), newBlock()];
    encryptBlock(factor, 0);
    lengthsView.setBigUint64(0, BigInt(8 * associated.length));
    lengthsView.setBigUint64(8, BigInt(8 * ciphertext.length));
    for (const part of [associated, ciphertext, lengths]) {
      for (let at = 0; at < part.length; at += BLOCK) {
        for (let i = 0; i < BLOCK && at + i < part.length; i++) sum[i] ^= part[at + i];
        multiplyBlocks(sumView, factor);
      }
    }
    return masked(sum, 1);
  }

  return {
    encrypt(message) {
      const bytes = masked(message, 2, BLOCK);
      bytes.set(tagOf(bytes.subarray(0, message.length)), message.length);
      return bytes;
    },
    decrypt(input) {
      if (input.length < BLOCK) return null;
      const ciphertext = input.subarray(0, -BLOCK);
      // Every byte is compared, so the time taken tells nothing about the tag.
      const difference = tagOf(ciphertext).reduce((bits, byte, i) => bits | (byte ^ input[ciphertext.length + i]), 0);
      return difference === 0 ? masked(ciphertext, 2) : null;
    },
  };
}
