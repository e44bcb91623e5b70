// A table under a reading: its rows and columns by role, and its rows' names.
import { type Grid, placeOf, quoted, type Row, rowKey } from "../grid";
import { type ColumnLine, mention, rowLine, type RowLine } from "../lines";
import { advice, rowRemedy } from "../notices";
import type { ColumnReading, LineReading, Reading, Role, TableNotice } from "../reading";
import { nameKey } from "../words";

export class Sheet {
  readonly notices: TableNotice[] = [];
  /** The rows of values. */
  readonly entries: readonly Row[];
  private readonly rowReadings: Map<number, LineReading>;

  constructor(
    readonly grid: Grid,
    readonly reading: Reading,
  ) {
    this.rowReadings = new Map(reading.rows.map((row) => [row.at, row]));
    this.entries = grid.rows.filter(({ line }) => (this.rowReadings.get(line)?.role ?? "value") === "value");
  }

  columns(...roles: Role[]): (ColumnLine & { readonly reading: ColumnReading })[] {
    const header = this.rows("name").at(-1)?.row ?? this.grid.rows[0];
    return this.reading.columns.flatMap((reading) => {
      const [{ role, name }, column] = [reading, reading.at - 1];
      return roles.includes(role) ? [{ kind: "column", column, name, place: placeOf(header, column), reading }] : [];
    });
  }

  /** For other roles than `value`. */
  rows(...roles: Role[]): (RowLine & { readonly reading: LineReading })[] {
    return this.grid.rows.flatMap((row) => {
      const reading = this.rowReadings.get(row.line);
      if (!reading || !roles.includes(reading.role)) return [];
      const first = row.cells.findIndex((cell) => cell !== "");
      return [{ kind: "row", row, name: reading.name, place: placeOf(row, first), reading }];
    });
  }

  /** The entries under their names. */
  namedEntries(): RowLine[] {
    const names = this.columns("name").map(({ column }) => column);
    const lines = this.entries.map((row) => rowLine(row, names));
    const namesakes = new Set(this.reading.namesakes);
    return (this.columns("id").length > 0 ? this.withIds(lines) : lines).map((line) =>
      namesakes.has(line.row.line) ? withSuffix(line, rowKey(line.row.line)) : line,
    );
  }

  /** The id stands in for a missing name, and is added to one that several ids share. One id has one spelling. */
  private withIds(lines: readonly RowLine[]): RowLine[] {
    const ids = this.columns("id");
    const columns = ids.map(({ column }) => column);
    const firstLines = new Map<string, RowLine>();
    const idsByName = new Map<string, Set<string>>();
    const identified = lines.map((line) => {
      const id = rowLine(line.row, columns).name;
      if (id === "") return { line, id };
      const key = `${id.normalize("NFKC").toLowerCase()}\t${nameKey(line.name)}`;
      const first = firstLines.get(key) ?? line;
      firstLines.set(key, first);
      const firstId = rowLine(first.row, columns).name;
      idsByName.set(first.name, (idsByName.get(first.name) ?? new Set<string>()).add(firstId));
      return { line: first.name === line.name ? line : { ...line, name: first.name }, id: firstId };
    });
    for (const { name, place, row } of new Map(lines.map((line) => [line.name, line])).values()) {
      const count = idsByName.get(name)?.size ?? 0;
      if (count < 2 || name === "") continue;
      const who = this.reading.agentsIn === "rows" ? "people" : "items";
      const fact = `${count} ${who} are called ${quoted(name)}, and are told apart by ${mention(ids[0])}.`;
      const remedy = rowRemedy("Leave this one out", row, "ignore");
      this.notices.push(advice(place, fact, this.columns("item").length > 0 ? undefined : remedy));
    }
    const isShared = (name: string) => name === "" || (idsByName.get(name)?.size ?? 0) > 1;
    return identified.map(({ line, id }) => (id !== "" && isShared(line.name) ? withSuffix(line, id) : line));
  }
}

function withSuffix(line: RowLine, suffix: string): RowLine {
  return { ...line, name: line.name === "" ? suffix : `${line.name} (${suffix})` };
}
