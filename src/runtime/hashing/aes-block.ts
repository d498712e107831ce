/** The AES block cipher (FIPS 197). A column of the state is a word, with its first row in the lowest byte. */

/** Transforms the 16 bytes at `at`, in place. */
export type BlockFunction = (data: DataView, at: number) => void;

let boxes: readonly [forward: Uint8Array, inverse: Uint8Array] | undefined;

/** Doubles each of a word's four bytes in GF(2^8). */
function double(word: number): number {
  return ((word & 0x7f7f7f7f) << 1) ^ (((word >>> 7) & 0x01010101) * 0x1b);
}

function rotateRows(column: number, rows: number): number {
  return (column >>> (8 * rows)) | (column << (32 - 8 * rows));
}

/** The S-box is an affine map of a byte's inverse, which the powers of the generator 3 give. */
function makeBoxes(): [Uint8Array, Uint8Array] {
  const powers = [1];
  for (let i = 0; i < 255; i++) powers.push(powers[i] ^ double(powers[i]));
  const forward = new Uint8Array(256).fill(0x63);
  for (const [i, power] of powers.entries()) {
    const inverse = powers[255 - i];
    const spread = inverse ^ (inverse << 1) ^ (inverse << 2) ^ (inverse << 3) ^ (inverse << 4);
    forward[power] = spread ^ (spread >> 8) ^ 0x63;
  }
  return [forward, forward.map((_, byte) => forward.indexOf(byte))];
}

/** A column of substituted bytes, with each row taken from another word. */
function substitute(box: Uint8Array, a: number, b: number, c: number, d: number): number {
  return box[a & 255] | (box[(b >> 8) & 255] << 8) | (box[(c >> 16) & 255] << 16) | (box[d >>> 24] << 24);
}

function mix(column: number): number {
  const pairs = column ^ rotateRows(column, 1);
  return double(pairs) ^ rotateRows(column, 1) ^ rotateRows(pairs, 2);
}

function unmix(column: number): number {
  return mix(column ^ double(double(column ^ rotateRows(column, 2))));
}

function roundKeys(key: Uint8Array, box: Uint8Array): Int32Array {
  const count = key.length / 4;
  const words = new Int32Array(4 * (count + 7));
  for (let i = 0; i < key.length; i++) words[i >> 2] |= key[i] << (8 * (i & 3));
  for (let i = count, constant = 1; i < words.length; i++) {
    let word = words[i - 1];
    if (i % count === 0 || (count === 8 && i % 8 === 4)) word = substitute(box, word, word, word, word);
    if (i % count === 0) {
      word = rotateRows(word, 1) ^ constant;
      constant = double(constant);
    }
    words[i] = words[i - count] ^ word;
  }
  return words;
}

/** The key has 16, 24 or 32 bytes. */
export function aesBlockFunction(key: Uint8Array, decrypts: boolean): BlockFunction {
  boxes ??= makeBoxes();
  const keys = roundKeys(key, boxes[0]);
  const box = boxes[Number(decrypts)];
  const last = keys.length - 4;
  const shift = decrypts ? 3 : 1;
  const state = new Int32Array(4);
  const shifted = new Int32Array(4);
  return (data, at) => {
    for (let i = 0; i < 4; i++) state[i] = data.getInt32(at + 4 * i, true) ^ keys[decrypts ? last + i : i];
    for (let round = 4; round <= last; round += 4) {
      for (let i = 0; i < 4; i++) {
        shifted[i] = substitute(box, state[i], state[(i + shift) & 3], state[i ^ 2], state[(i - shift) & 3]);
      }
      for (let i = 0; i < 4; i++) {
        const roundKey = keys[(decrypts ? last - round : round) + i];
        if (round === last) data.setInt32(at + 4 * i, shifted[i] ^ roundKey, true);
        else state[i] = decrypts ? unmix(shifted[i] ^ roundKey) : mix(shifted[i]) ^ roundKey;
      }
    }
  };
}
