// The memory of the kernel in WebAssembly, as AssemblyScript lays it out. Its garbage is collected only between calls.

export interface Runtime {
  readonly memory: WebAssembly.Memory;
  __pin(pointer: number): number;
  __unpin(pointer: number): void;
  __collect(): void;
  newInts(length: number): number;
  newNumbers(length: number): number;
  newDoubles(length: number): number;
}

/** Fresh memory is slow, so collections come as often as this work and this part of the time allow. No result depends on them. */
const LEAST_WORK = 2e6;
const PART_OF_TIME = 0.04;

export class Heap {
  private work = 0;
  private due = 0;

  constructor(private readonly runtime: Runtime) {}

  /** Keeps the object, and whatever it refers to, until `unpin`. */
  pin(pointer: number): number {
    return this.runtime.__pin(pointer);
  }

  unpin(pointer: number): void {
    this.runtime.__unpin(pointer);
  }

  /** After each call, with its work. */
  tidy(work: number): void {
    this.work += work;
    if (this.work < LEAST_WORK) return;
    this.work = 0;
    const start = performance.now();
    if (start < this.due) return;
    this.runtime.__collect();
    this.due = start + (performance.now() - start) / PART_OF_TIME;
  }

  write(type: string, values: ArrayLike<number>): number {
    const create = type === "Doubles" ? "newDoubles" : type === "Int[]" ? "newInts" : "newNumbers";
    const pointer = this.runtime[create](values.length);
    this.view(type, pointer).set(values);
    return pointer;
  }

  read(type: string, pointer: number): ArrayLike<number> {
    const view = this.view(type, pointer);
    return type === "Doubles" ? view.slice() : Array.from(view);
  }

  /** A fixed array has its bytes in the word before it. A list has its start and its length in its second and fourth. */
  private view(type: string, pointer: number): Int32Array | Float64Array {
    const { buffer } = this.runtime.memory;
    const address = pointer >>> 0;
    if (type === "Doubles") return new Float64Array(buffer, address, new Uint32Array(buffer, address - 4, 1)[0] / 8);
    const header = new Uint32Array(buffer, address, 4);
    return new (type === "Int[]" ? Int32Array : Float64Array)(buffer, header[1], header[3]);
  }
}
