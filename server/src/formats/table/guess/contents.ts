// What cells hold, whatever their headings say, since those come in any language.
import { type Cell, cellAt, type Row } from "../grid";
import { isNoStatement, looksNumeric } from "../number";
import { ordinalOf, stepOf } from "./answers";

/** A `slip` is text that is likelier a value gone wrong than a word: `5 kg`, a formula or its error. */
export type Kind = "empty" | "number" | "time" | "date" | "address" | "slip" | "word";

const SLIP = /^(?:[\d#=~<>\p{Sc}]|\?+$)/u;
/** HotCRP's preference. */
const WITH_EXPERTISE = /^\d+ ?[XYZ]$/;
const DATE = /(?<!\d)\d{1,4}[-./年] ?\w{1,3}[-./月] ?\d{1,4}|\p{L}{3}\.?,? (?:\d\d?,? )?(?:19|20)\d\d(?!\d)/u;
const CLOCK = /[ T\p{L}]\d\d?[:.]\d\d(?!\.\d{4})/u;
const ADDRESS = /^(?:[^\s@]+@[^\s@]+\.[^\s@]+|\d{1,3}(?:\.\d{1,3}){3}|https?:\/\/\S+)$/;
/** No date or address is longer. */
const LONGEST = 200;

export function kindOf(cell: Cell): Kind {
  if (typeof cell === "number" || /^\d{1,20}$/.test(cell)) return "number";
  if (isNoStatement(cell)) return "empty";
  if (looksNumeric(cell)) return "number";
  if (cell.length <= LONGEST) {
    if (ADDRESS.test(cell)) return "address";
    if (DATE.test(cell)) return CLOCK.test(cell) ? "time" : "date";
  }
  const isWord = !SLIP.test(cell) || WITH_EXPERTISE.test(cell) || (ordinalOf(cell) ?? stepOf(cell)) !== undefined;
  return isWord ? "word" : "slip";
}

export function isText(row: Row, column: number): boolean {
  const cell = cellAt(row, column);
  return !isNoStatement(cell) && !looksNumeric(cell);
}

export class Contents {
  readonly counts: Record<Kind, number> = { empty: 0, number: 0, time: 0, date: 0, address: 0, slip: 0, word: 0 };
  /** How often each cell that is not empty occurs. */
  readonly cells = new Map<Cell, number>();
  readonly words: string[] = [];
  /** The words, and the other text that may name an item. */
  readonly labels: string[] = [];
  readonly filled: number;

  constructor(rows: readonly Row[], column: number) {
    for (const row of rows) {
      const cell = cellAt(row, column);
      if (cell !== "") this.cells.set(cell, (this.cells.get(cell) ?? 0) + 1);
    }
    for (const [cell, count] of this.cells) {
      const kind = kindOf(cell);
      this.counts[kind] += count;
      if (kind === "word") this.words.push(String(cell));
      if (kind === "word" || kind === "date" || kind === "slip") this.labels.push(String(cell));
      if (kind === "empty") this.cells.delete(cell);
    }
    this.filled = [...this.cells.values()].reduce((sum, count) => sum + count, 0);
  }

  get texts(): number {
    return this.filled - this.counts.number;
  }

  /** From near 0, where all cells are the same, to 1, where all differ. */
  get variety(): number {
    return this.cells.size / Math.max(1, this.filled);
  }

  /** Long numbers that differ and are not round, as those of students and phones are and values are not. */
  get areSerials(): boolean {
    if (this.filled < 2 || 2 * this.cells.size <= this.filled) return false;
    const all = [...this.cells.keys()].map(String);
    return all.every((cell) => /^\+?\d{6,}$/.test(cell)) && !all.every((cell) => cell.endsWith("00"));
  }

  isMostly(...kinds: Kind[]): boolean {
    return 2 * kinds.reduce((sum, kind) => sum + this.counts[kind], 0) > this.filled;
  }
}
