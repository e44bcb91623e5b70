// The columns and rows of a linear program.

export type Term = readonly [coefficient: number, column: Variable];

/** A column, or a row: a sum of terms. */
export class Variable {
  value = 0;
  /** What the last `provenBound` charged for each unit of it. */
  price = 0;
  /** Whether the program has it now. */
  isActive = false;
  idleSolves = 0;

  constructor(
    public lower: number,
    public upper: number,
    /** Its value is a multiple of this in every allocation; 0 if it has no such step. */
    readonly step: number,
    readonly terms: readonly Term[] = [],
  ) {}
}

/** A row between the given bounds. One that is infinite becomes what the columns' bounds allow. */
export function row(terms: readonly Term[], lower: number, upper: number, step = 0): Variable {
  // The extra 1 keeps a bound that says nothing from ever being met.
  const reach = terms.reduce((sum, [by, { lower, upper }]) => sum + Math.abs(by) * Math.max(-lower, upper), 1);
  return new Variable(lower === -Infinity ? -reach : lower, upper === Infinity ? reach : upper, step, terms);
}

export function sumOf(terms: readonly Term[]): number {
  let sum = 0;
  for (const term of terms) sum += term[0] * term[1].value;
  return sum;
}
