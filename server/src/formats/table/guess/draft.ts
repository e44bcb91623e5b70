// A reading while it is being guessed. What the user said comes first, then each guess for the lines that are still open.
import type { InputError } from "../../../text/input-error";
import { type Grid, labelAt, quoted, type Row } from "../grid";
import { type Line, mention, placeKey, rowLine, type RowLine } from "../lines";
import { advice, listed, rowRemedy, TableError } from "../notices";
import type { ColumnReading, LineReading, Reading, Remedy, Role, TableNotice, TableOptions } from "../reading";
import { wordKey } from "../words";
import { type Column, describeColumns } from "./columns";
import { kindOf } from "./contents";
import { fold, LEAST_HEADING } from "./headings";
import { filledColumns, findLayout, type Layout } from "./layout";

/** A heading that needs no care in a shell. Other lines are named by their place. */
const EASY_HEADING = /^\p{L}[\p{L}\d .()/#%-]{0,39}$/u;

export class Draft {
  readonly layout: Layout;
  readonly columns: readonly Column[];
  /** Whether a tool collected the rows, each at its time or from its address. */
  readonly isForm: boolean;
  readonly hasTimes: boolean;
  readonly notices: TableNotice[] = [];
  /** The first thing that only the user can settle. */
  doubt?: InputError;
  agentsIn: Reading["agentsIn"] = "rows";
  separator?: string;
  readonly ranks = new Map<Column, number>();
  readonly namesakes: number[] = [];
  /** Those whose role the user gave. */
  readonly decided = new Set<Column>();

  private readonly said: Map<string, { key: string; role: Role; isUsed?: boolean }>;
  private readonly columnRoles = new Map<number, Role>();
  private readonly rowReadings = new Map<Row, LineReading>();

  constructor(
    readonly grid: Grid,
    readonly options: TableOptions,
    layout?: Layout,
  ) {
    this.said = new Map(Object.entries(options.roles ?? {}).map(([key, role]) => [wordKey(key), { key, role }]));
    this.layout = layout ?? findLayout(grid.rows, (key) => this.said.get(key)?.role);
    this.columns = describeColumns(this.layout);
    this.hasTimes = this.columns.some(({ isStamp }) => isStamp);
    this.isForm = this.hasTimes || this.columns.some(({ contents }) => contents.isMostly("address"));
    for (const column of this.columns) {
      const { name, headings, question = "", measure = "" } = column;
      const role = this.saidOf(placeKey(column), name, ...headings, question, measure);
      if (!role) continue;
      this.columnRoles.set(column.column, role);
      this.decided.add(column);
    }
    this.markMargins();
  }

  roleOf(line: Line): Role | undefined {
    return line.kind === "row" ? this.rowReadings.get(line.row)?.role : this.columnRoles.get(line.column);
  }

  /** This draft's own for a column of another draft of the same table. */
  same({ column }: Column): Column {
    return this.columns.find((own) => own.column === column) ?? this.columns[0];
  }

  /** Those without a role so far. */
  get open(): Column[] {
    return this.columns.filter((column) => !this.roleOf(column));
  }

  withRole(...roles: Role[]): Column[] {
    return this.columns.filter((column) => roles.some((role) => role === this.roleOf(column)));
  }

  /** The rows of the body that hold values, or may still. */
  get entries(): Row[] {
    return this.layout.body.filter((row) => (this.rowReadings.get(row)?.role ?? "value") === "value");
  }

  get hasGivenWords(): boolean {
    return Object.keys(this.options.words ?? {}).length > 0;
  }

  /** The body under its names, once the name columns are known. Takes in what the user said of those names. */
  nameRows(): RowLine[] {
    const names = this.withRole("name").map(({ column }) => column);
    return this.layout.body.map((row) => {
      let line = rowLine(row, names);
      const first = labelAt(row, filledColumns(row)[0]);
      // `Total` or `Capacity` may stand in a column before the names.
      if (line.name === "" && first.place.column <= names[0] && kindOf(first.name) === "word")
        line = { ...line, ...first };
      const role = this.said.size > 0 && this.saidOf(placeKey(line), line.name);
      if (role) this.rowReadings.set(row, lineReading(line, role));
      return line;
    });
  }

  /** Does nothing to a line that has a role. With a `reason`, a notice says so and offers to keep it as values. */
  assign(line: Line, role: Role, reason?: string, remedy?: Remedy): void {
    if (this.roleOf(line)) return;
    if (line.kind === "row") this.rowReadings.set(line.row, lineReading(line, role));
    else this.columnRoles.set(line.column, role);
    if (reason) this.note(line, `${mention(line)} ${reason}`, remedy ?? this.keeping(line));
  }

  /** With one notice for them all. Its remedy is for the first that could be read as anything. */
  leaveOut(columns: readonly Column[], one: string, several: string, remedy?: (column: Column) => Remedy): void {
    const open = columns.filter((column) => !this.roleOf(column));
    for (const column of open) this.assign(column, "ignore");
    if (open.length === 0) return;
    const all = listed(
      open.map((column) => (column.name ? quoted(column.name) : placeKey(column))),
      String,
    );
    const fact = open.length === 1 ? `${mention(open[0])} ${one}, and is` : `the columns ${all} ${several}, and are`;
    const [numbers, words] = (["number", "word"] as const).map((kind) =>
      open.find(({ contents }) => contents.isMostly(kind)),
    );
    const example = numbers ?? words ?? open.find(({ contents }) => !contents.isMostly("time", "address"));
    this.note(open[0], `${fact} left out.`, example && (remedy?.(example) ?? this.keeping(example, open.length > 1)));
  }

  note(line: Line | undefined, fact: string, remedy?: Remedy): void {
    this.notices.push(advice(line?.place, fact, remedy));
  }

  refuse(line: Pick<Line, "place">, fact: string, remedy?: Remedy): void {
    this.doubt ??= new TableError(advice(line.place, fact, remedy));
  }

  remedy(label: string, role: Role, ...lines: Line[]): Remedy {
    const isTaken = (line: Line) => this.columns.some((other) => other !== line && other.name === line.name);
    const key = (line: Line) => (EASY_HEADING.test(line.name) && !isTaken(line) ? line.name : placeKey(line));
    return { label, options: { roles: Object.fromEntries(lines.map((line) => [key(line), role])) } };
  }

  keeping(line: Line, isNamed = false): Remedy {
    const isPerson = (line.kind === "row") === (this.agentsIn === "rows");
    return this.remedy(`Read ${isNamed ? mention(line) : "it"} as ${isPerson ? "a person" : "an item"}`, "value", line);
  }

  lines(): Pick<Reading, "columns" | "rows"> {
    const unused = [...this.said.values()].find(({ isUsed }) => !isUsed);
    if (unused) {
      const headings = listed(this.columns.map(({ name }) => name).filter(Boolean));
      const fact = `No row or column is headed ${quoted(unused.key)}.${headings && ` The columns are ${headings}.`}`;
      this.doubt = new TableError({ message: `${fact} A place will do too, such as "column C" or "row 5".` });
    }
    const columns = this.columns.map((column): ColumnReading => {
      const reading = lineReading(column, this.roleOf(column) ?? "value");
      if (column.answer === "repeated") return { ...reading, isOneAnswer: true };
      return reading.role === "choice" ? { ...reading, rank: this.ranks.get(column) } : reading;
    });
    const rows = [...this.rowReadings.values()].filter(({ role }) => role !== "value");
    return { columns, rows: rows.sort((a, b) => a.at - b.at) };
  }

  /** The role under the first of the keys for which the user gave one. */
  private saidOf(...keys: string[]): Role | undefined {
    const entries = keys.flatMap((key) => (key !== "" && this.said.get(wordKey(key))) || []);
    for (const entry of entries) entry.isUsed = true;
    return entries.at(0)?.role;
  }

  private markMargins(): void {
    const { titles, header, footnotes, clutter } = this.layout;
    const mark = (row: Row, role: Role, reason?: string, remedy?: Remedy) => {
      const line = rowLine(row, filledColumns(row).slice(0, 1));
      this.assign(
        line,
        role,
        this.saidOf(placeKey(line), role === "name" ? "" : line.name) ? undefined : reason,
        remedy,
      );
    };
    const leftOut = (kind: string) => `is taken for ${kind}, and left out.`;
    for (const row of titles) {
      const asHeader = rowRemedy("Read it as the header", row, "name");
      mark(row, "ignore", filledColumns(row).length > 1 ? leftOut("a title") : undefined, asHeader);
    }
    for (const row of header) mark(row, "name");
    for (const row of clutter) mark(row, "ignore");
    for (const row of footnotes) {
      mark(row, "ignore", leftOut("a footnote"), rowRemedy("Keep it", row, "value"));
    }
  }
}

function lineReading(line: Line, role: Role): LineReading {
  const reading = { at: line.kind === "row" ? line.row.line : line.column + 1, role, name: line.name };
  const isLeast = (role === "seats" || role === "limit") && LEAST_HEADING.test(fold(line.name));
  return isLeast ? { ...reading, isLeast } : reading;
}
