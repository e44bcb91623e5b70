// A mixed-integer linear program, and its text in the LP file format.

export type Term = readonly [coefficient: number, variable: string];

/** Some readers refuse lines of more than 255 bytes. */
const WORDS_PER_LINE = 5;

/** A variable is continuous and not negative unless it is declared otherwise. */
export class Program {
  /** To be maximised. */
  readonly objective: Term[] = [];
  // Kept as text, since there may be millions.
  private readonly rows: string[] = [];
  private readonly bounds: string[] = [];
  private readonly binaries: string[] = [];
  private readonly integers: string[] = [];

  binary(variable: string): string {
    this.binaries.push(variable);
    return variable;
  }

  integer(variable: string): string {
    this.integers.push(variable);
    return variable;
  }

  free(variable: string): string {
    this.bounds.push(` ${variable} free`);
    return variable;
  }

  upTo(most: number, variable: string): string {
    this.bounds.push([" 0 <=", variable, "<=", most].join(" "));
    return variable;
  }

  /** At least one term is needed, if only with the coefficient 0. */
  row(terms: readonly Term[], relation: "<=" | "=" | ">=", value: number): void {
    // Joining gives one flat string, where a template would keep all its pieces.
    this.rows.push([` c${this.rows.length + 1}:`, sum(terms), relation, value].join(" "));
  }

  relate(left: readonly Term[], relation: "<=" | "=", right: readonly Term[]): void {
    this.row([...left, ...right.map(([coefficient, variable]): Term => [-coefficient, variable])], relation, 0);
  }

  text(): string {
    const section = (heading: string, body: string) => (body ? `${heading}\n${body}\n` : "");
    const names = (variables: string[]) => (variables.length > 0 ? ` ${wrap(variables)}` : "");
    return [
      section("Maximize", ` welfare: ${sum(this.objective)}`),
      section("Subject To", this.rows.join("\n")),
      section("Bounds", this.bounds.join("\n")),
      section("Binary", names(this.binaries)),
      section("General", names(this.integers)),
      "End\n",
    ].join("");
  }
}

export function each(variables: readonly string[]): Term[] {
  return variables.map((variable) => [1, variable]);
}

function sum(terms: readonly Term[]): string {
  const counting = terms.filter(([coefficient]) => coefficient !== 0);
  const words = (counting.length > 0 ? counting : terms.slice(0, 1)).map(([coefficient, variable]) => {
    const size = Math.abs(coefficient);
    return `${coefficient < 0 ? "-" : "+"} ${size === 1 ? "" : `${size} `}${variable}`;
  });
  return wrap(words).replace(/^\+ /, "");
}

function wrap(words: readonly string[]): string {
  return words.map((word, index) => (index === 0 ? "" : index % WORDS_PER_LINE ? " " : "\n   ") + word).join("");
}
