/**
 * A region's offsets, sampled from the host's zone database as rows need them.
 *
 * The samples come straight from Intl. temporal-polyfill has no rules of its own: it samples Intl too, at several
 * times the cost. Neither sees a transition that keeps the offset, and none is needed. That is why zdump lists one
 * more for Africa/Casablanca (2018-10-28, when +01 stopped counting as summer time) and for Asia/Gaza (1996-01-01,
 * when IST was renamed EET).
 */
import { DAYS_PER_ERA } from "./calendar.js";
import { SECONDS_PER_DAY } from "./micros.js";

/** 1840-01-01. No zone left its local mean time before 1844. */
const TABLE_START = -4_102_444_800;
/** 2100-01-01. The last irregular transitions (Morocco's and Palestine's, around Ramadan) are in the 2080s. */
const REGULAR_START = 4_102_444_800;
/** Yearly rules repeat with the calendar, so one era after REGULAR_START stands for all later ones. */
const ERA_SECONDS = DAYS_PER_ERA * SECONDS_PER_DAY;
const TABLE_END = REGULAR_START + ERA_SECONDS;
/**
 * A bucket is 2^39 microseconds, just over six days, so kernels find it by a shift. The closest transitions are an hour
 * short of a week apart, so it has at most one.
 */
const BUCKET_BITS = 39;
const BUCKETS_PER_SECOND = 1e6 / 2 ** BUCKET_BITS;
const FIRST_BUCKET = Math.floor(TABLE_START * BUCKETS_PER_SECOND);
const BUCKET_COUNT = Math.ceil(TABLE_END * BUCKETS_PER_SECOND) - FIRST_BUCKET;

/** For kernels, which read the tables themselves. V8 would not fold these if they were exported one by one. */
export const BUCKETS = { bits: BUCKET_BITS, perSecond: BUCKETS_PER_SECOND, first: FIRST_BUCKET, count: BUCKET_COUNT };

const NO_BUCKETS = new Int32Array(0);

interface Transition {
  /** The first second with the new offset. */
  readonly at: number;
  readonly before: number;
  readonly after: number;
}

/** Offsets are in seconds east of UTC. One class serves regions and fixed offsets, to keep call sites monomorphic. */
export class Zone {
  /** The id as Java normalizes it: `America/Los_Angeles` for `PST`, `GMT+02:00` for `GMT+2`. */
  readonly id: string;
  readonly isFixed: boolean;
  /** Meaningful only if `isFixed`. */
  readonly fixedOffset: number;
  private buckets: Int32Array = NO_BUCKETS;
  private calmBuckets: Int32Array = NO_BUCKETS;
  private readonly transitions: Transition[] = [];
  private format: Intl.DateTimeFormat | undefined = undefined;

  /** Without an offset, `id` must be a region that Intl knows. */
  constructor(id: string, fixedOffset?: number) {
    this.id = id;
    this.isFixed = fixedOffset !== undefined;
    this.fixedOffset = fixedOffset ?? 0;
  }

  /** Each bucket is 0 until sampled; then twice its offset plus 1, or else twice the length of `transitions` with its own. */
  instantTable(): Int32Array {
    if (this.buckets === NO_BUCKETS) this.buckets = new Int32Array(BUCKET_COUNT);
    return this.buckets;
  }

  /** Each bucket is 0 until needed; then twice the offset plus 1 if that holds from a day before to a day after, or else 2. */
  localTable(): Int32Array {
    if (this.calmBuckets === NO_BUCKETS) this.calmBuckets = new Int32Array(BUCKET_COUNT);
    return this.calmBuckets;
  }

  offsetAt(epochSecond: number): number {
    if (this.isFixed) return this.fixedOffset;
    const second = inTable(epochSecond);
    const index = bucketOf(second);
    const bucket = index < this.buckets.length ? this.buckets[index] : 0;
    return bucket & 1 ? bucket >> 1 : this.offsetInBucket(index, second);
  }

  /**
   * The offset that turns a wall-clock reading into an instant. In a gap or an overlap it is the one before the
   * transition, as in Java: a skipped reading moves forward, and a repeated one means its first occurrence.
   */
  offsetOfLocal(localSecond: number): number {
    if (this.isFixed) return this.fixedOffset;
    const index = bucketOf(inTable(localSecond));
    const bucket = index < this.calmBuckets.length ? this.calmBuckets[index] : 0;
    return bucket & 1 ? bucket >> 1 : this.offsetNearTransition(index, localSecond);
  }

  /** A wall-clock reading, moved forward if the clocks skipped it. */
  skipGap(localSecond: number): number {
    if (this.isFixed) return localSecond;
    const index = bucketOf(inTable(localSecond));
    if (index < this.calmBuckets.length && this.calmBuckets[index] & 1) return localSecond;
    const instant = localSecond - this.offsetNearTransition(index, localSecond);
    return instant + this.offsetAt(instant);
  }

  private offsetNearTransition(index: number, localSecond: number): number {
    if (this.localTable()[index] === 0) this.calmBuckets[index] = this.sampleCalm(index);
    const before = this.offsetAt(localSecond - SECONDS_PER_DAY);
    const after = this.offsetAt(localSecond + SECONDS_PER_DAY);
    return before === after ? before : this.offsetAt(localSecond - Math.max(before, after));
  }

  private offsetInBucket(index: number, second: number): number {
    if (this.instantTable()[index] === 0) this.buckets[index] = this.sampleBucket(index);
    const bucket = this.buckets[index];
    if (bucket & 1) return bucket >> 1;
    const { at, before, after } = this.transitions[(bucket >> 1) - 1];
    return second < at ? before : after;
  }

  private sampleCalm(index: number): number {
    const [start, end] = secondsIn(index);
    const moments = [start - SECONDS_PER_DAY, start, end, end + SECONDS_PER_DAY];
    const [first, ...others] = moments.map((moment) => this.offsetAt(moment));
    return others.every((offset) => offset === first) ? first * 2 + 1 : 2;
  }

  private sampleBucket(index: number): number {
    let [low, high] = secondsIn(index);
    const before = this.sample(low);
    const after = this.sample(high);
    if (before === after) return before * 2 + 1;
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (this.sample(middle) === before) low = middle;
      else high = middle;
    }
    return this.transitions.push({ at: high, before, after }) * 2;
  }

  private sample(epochSecond: number): number {
    this.format ??= offsetFormat(this.id);
    const match = /GMT([+\u2212-])(\d+)(?::(\d+))?(?::(\d+))?/.exec(this.format.format(epochSecond * 1000));
    if (!match) return 0;
    const [, sign, hours, minutes = 0, seconds = 0] = match;
    const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    return (sign === "+" ? size : -size) | 0;
  }
}

function bucketOf(secondInTable: number): number {
  return (secondInTable * BUCKETS_PER_SECOND - FIRST_BUCKET) | 0;
}

/** The first and last second that may fall in a bucket, with one to spare for rounding. */
function secondsIn(bucket: number): [number, number] {
  const start = Math.floor((bucket + FIRST_BUCKET) / BUCKETS_PER_SECOND);
  return [start - 1, start + Math.ceil(1 / BUCKETS_PER_SECOND) + 1];
}

function inTable(epochSecond: number): number {
  return epochSecond >= TABLE_START && epochSecond < TABLE_END ? epochSecond : equivalentSecond(epochSecond);
}

/** A second within the table that has the same offset in every zone. */
function equivalentSecond(epochSecond: number): number {
  if (epochSecond < TABLE_START) return TABLE_START;
  return epochSecond - Math.floor((epochSecond - REGULAR_START) / ERA_SECONDS) * ERA_SECONDS;
}

/** Throws a RangeError if the host has no such region. */
export function offsetFormat(timeZone: string): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset", second: "numeric" });
}
