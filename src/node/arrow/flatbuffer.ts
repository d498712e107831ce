import { decodeUtf8 } from "../../runtime/text/utf8.js";
import { viewOf } from "../columnar/bytes.js";
import { checkRange, damaged } from "../columnar/damage.js";

interface Message {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** Offsets may point anywhere, so this bounds the work that a damaged message can cause. */
  stepsLeft: number;
}

/** A FlatBuffers table, read with every bound checked. Fields are numbered as their schema declares them. */
export class FlatTable {
  readonly position: number;
  readonly #message: Message;

  private constructor(message: Message, pointer: number) {
    this.#message = message;
    this.position = this.#follow(pointer);
  }

  static root(bytes: Uint8Array): FlatTable {
    return new FlatTable({ bytes, view: viewOf(bytes), stepsLeft: 16 * bytes.length }, 0);
  }

  /** An integer, an enumeration or a boolean of `size` bytes. */
  integer(field: number, size: 1 | 2 | 4 | 8, fallback = 0): number {
    const at = this.#find(field);
    const { view } = this.#message;
    if (at === 0) return fallback;
    if (size === 8) return Number(view.getBigInt64(at, true));
    return size === 1 ? view.getInt8(at) : size === 2 ? view.getInt16(at, true) : view.getInt32(at, true);
  }

  table(field: number): FlatTable | undefined {
    const at = this.#find(field);
    return at === 0 ? undefined : new FlatTable(this.#message, at);
  }

  string(field: number): string {
    const [start, length] = this.#vector(field, 1);
    return decodeUtf8(this.#message.bytes, start, start + length);
  }

  tables(field: number): FlatTable[] {
    const [start, length] = this.#vector(field, 4);
    return Array.from({ length }, (_, i) => new FlatTable(this.#message, start + 4 * i));
  }

  /** A vector of structs that each have `width` 64-bit integers, flattened. */
  longs(field: number, width: number): number[] {
    const [start, length] = this.#vector(field, 8 * width);
    return Array.from({ length: length * width }, (_, i) =>
      Number(this.#message.view.getBigInt64(start + 8 * i, true)),
    );
  }

  #find(field: number): number {
    const { view } = this.#message;
    const vtable = this.position - view.getInt32(this.position, true);
    const offset = 4 + 2 * field < view.getUint16(vtable, true) ? view.getUint16(vtable + 4 + 2 * field, true) : 0;
    return offset && this.position + offset;
  }

  #follow(pointer: number): number {
    return pointer + this.#message.view.getUint32(pointer, true);
  }

  #vector(field: number, stride: number): [start: number, length: number] {
    const at = this.#find(field);
    if (at === 0) return [0, 0];
    const start = this.#follow(at) + 4;
    const length = this.#message.view.getUint32(start - 4, true);
    checkRange(start, length * stride, this.#message.bytes.length);
    this.#message.stepsLeft -= length;
    if (this.#message.stepsLeft < 0) damaged("its metadata overlaps itself");
    return [start, length];
  }
}
