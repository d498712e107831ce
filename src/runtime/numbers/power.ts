/**
 * Powers and roots. Spark's `pow` and `hypot` have one answer on every JVM, that of the fdlibm method, while JavaScript
 * hosts differ from it and from each other in the last digit. So these follow that method, whose order of operations
 * and constants decide the result. It carries extra precision as a short head, whose products are exact, and a tail.
 */

const LN2_HEAD = 0xb17218 / 2 ** 24;
const LN2_TAIL = -1.904654299957768e-9;
const LOG2E_HEAD = 0x1715476 / 2 ** 24;
const LOG2E_TAIL = 1.9259629911266175e-8;

const bits = new DataView(new ArrayBuffer(8));

/** The sign, the exponent and the top 20 bits of the fraction. */
export function highWord(x: number): number {
  bits.setFloat64(0, x);
  return bits.getInt32(0);
}

function fromHighWord(word: number): number {
  bits.setInt32(0, word);
  bits.setInt32(4, 0);
  return bits.getFloat64(0);
}

/** `x` cut to 21 significant bits. */
function head(x: number): number {
  return fromHighWord(highWord(x));
}

/** `exponent` is from -1022 to 1023. */
function powerOfTwo(exponent: number): number {
  return fromHighWord((exponent + 1023) << 20);
}

export function power(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (exponent === 1) return base;
  if (exponent === -1) return 1 / base;
  // The answers for zeros, infinities and NaN are fixed, and the same in both languages.
  if (base === 0 || exponent === 0 || !Number.isFinite(base) || !Number.isFinite(exponent)) return base ** exponent;
  if (exponent === 0.5) return Math.sqrt(base);
  if (base > 0) return positivePower(base, exponent);
  if (!Number.isInteger(exponent)) return Number.NaN;
  return exponent % 2 === 0 ? positivePower(-base, exponent) : -positivePower(-base, exponent);
}

function positivePower(base: number, exponent: number): number {
  if (base === 1) return 1;
  return Math.abs(exponent) >= 2 ** 31 + 2 ** 11 ? hugePower(base, exponent) : ordinaryPower(base, exponent);
}

/** Only a base very near 1 survives such an exponent, and a short series gives its logarithm. */
function hugePower(base: number, exponent: number): number {
  const t = base - 1;
  if (t < -(2 ** -21) || t >= 2 ** -20) return t > 0 === exponent > 0 ? Number.POSITIVE_INFINITY : 0;
  const upper = LOG2E_HEAD * t;
  const lower = t * LOG2E_TAIL - t * t * (0.5 - t * (1 / 3 - t * 0.25)) * Math.LOG2E;
  const logHead = head(upper + lower);
  return twoToProduct(exponent, logHead, lower - (logHead - upper));
}

/** Takes the binary logarithm as n + log2(centre) + a series in s = (m - centre) / (m + centre), where base = m 2^n. */
function ordinaryPower(base: number, exponent: number): number {
  const isTiny = base < 2 ** -1022;
  const normal = isTiny ? base * 2 ** 53 : base;
  const word = highWord(normal);
  const fraction = word & 0xfffff;
  const isAboveRoot3 = fraction >= 0xbb67a;
  const isMiddle = fraction > 0x3988e && !isAboveRoot3;
  const twos = (word >> 20) - 1023;
  const m = (normal / powerOfTwo(twos)) * (isAboveRoot3 ? 0.5 : 1);
  const n = twos + (isAboveRoot3 ? 1 : 0) - (isTiny ? 53 : 0);
  const centre = isMiddle ? 1.5 : 1;

  const difference = m - centre;
  const reciprocal = 1 / (m + centre);
  const s = difference * reciprocal;
  const sHead = head(s);
  const sumHead = fromHighWord(((highWord(m) >> 1) | 0x20000000) + (isMiddle ? 0xc0000 : 0x80000));
  const sTail = reciprocal * (difference - sHead * sumHead - sHead * (m - (sumHead - centre)));

  const rest = logarithmSeries(s * s) + sTail * (sHead + s);
  const square = sHead * sHead;
  const factorHead = head(3 + square + rest);
  const upper = sHead * factorHead;
  const lower = sTail * factorHead + (rest - (factorHead - 3 - square)) * s;
  const productHead = head(upper + lower);
  const productTail = lower - (productHead - upper);

  // The factor is 2 / (3 ln 2), and the offset is log2(centre).
  const scaledHead = 0.9617967009544373 * productHead;
  const offsetHead = isMiddle ? 0.5849624872207642 : 0;
  const offsetTail = isMiddle ? 1.350039202129749e-8 : 0;
  const scaledTail = -7.028461650952758e-9 * productHead + productTail * 0.9617966939259756 + offsetTail;
  const logHead = head(scaledHead + scaledTail + offsetHead + n);
  return twoToProduct(exponent, logHead, scaledTail - (logHead - n - offsetHead - scaledHead));
}

/** (3 / 2s) ln((1 + s) / (1 - s)) - 3 - z, for z = s². */
function logarithmSeries(z: number): number {
  const late = 0.272728123808534 + z * (0.23066074577556175 + z * 0.20697501780033842);
  return z * z * (0.5999999999999946 + z * (0.4285714285785502 + z * (0.33333332981837743 + z * late)));
}

/** 2 to the power of `y (logHead + logTail)`. */
function twoToProduct(y: number, logHead: number, logTail: number): number {
  const yHead = head(y);
  const tail = (y - yHead) * logHead + y * logTail;
  const product = tail + yHead * logHead;
  if (product > 1024) return Number.POSITIVE_INFINITY;
  if (product < -1075) return 0;
  const n = Math.abs(head(product)) > 0.5 ? Math.sign(product) * Math.round(Math.abs(product)) : 0;
  const fraction = yHead * logHead - n;

  const t = head(tail + fraction);
  const upper = t * LN2_HEAD;
  const lower = (tail - (t - fraction)) * Math.LN2 + t * LN2_TAIL;
  const z = upper + lower;
  const lost = lower - (z - upper);
  const c = z - z * z * exponentialSeries(z * z);
  const result = 1 - ((z * c) / (c - 2) - (lost + z * lost) - z);
  // Two steps reach the subnormal numbers and the last finite ones.
  return result * powerOfTwo(n >> 1) * powerOfTwo(n - (n >> 1));
}

function exponentialSeries(z: number): number {
  const late = 6.613756321437934e-5 + z * (-1.6533902205465252e-6 + z * 4.1381367970572385e-8);
  return 0.16666666666666602 + z * (-0.0027777777777015593 + z * late);
}

export function hypotenuse(x: number, y: number): number {
  if (!Number.isFinite(x) || !Number.isFinite(y)) return Math.hypot(x, y);
  const long = Math.max(Math.abs(x), Math.abs(y));
  const short = Math.min(Math.abs(x), Math.abs(y));
  if (short <= long * 2 ** -60) return long + short;
  if (long > 2 ** 500) return hypotenuse(long * 2 ** -600, short * 2 ** -600) * 2 ** 600;
  if (short < 2 ** -500) return hypotenuse(long * 2 ** 600, short * 2 ** 600) * 2 ** -600;
  const gap = long - short;
  if (gap > short) {
    const longHead = head(long);
    return Math.sqrt(longHead * longHead + (short * short + (long - longHead) * (long + longHead)));
  }
  // The sum of squares is gap² + 2 long short.
  const twiceHead = head(2 * long);
  const shortHead = head(short);
  const tails = twiceHead * (short - shortHead) + (2 * long - twiceHead) * short;
  return Math.sqrt(twiceHead * shortHead + (gap * gap + tails));
}

/** The JVM's cube root is nearly always the nearest double. One step of Newton's method makes the host's so too. */
export function cubeRoot(x: number): number {
  const root = Math.cbrt(x);
  if (!(Math.abs(x) > 1e-290 && Math.abs(x) < 1e300)) return root;
  // The cube of 17 bits is exact.
  const short = fromHighWord(highWord(root) & ~0xf);
  const rest = root - short;
  const excess = short * short * short - x + rest * (3 * short * root + rest * rest);
  return root - excess / (3 * root * root);
}
