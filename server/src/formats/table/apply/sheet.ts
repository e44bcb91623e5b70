// A table under a reading: its rows and columns by role, and its rows' names.
import { type Grid, labelAt, placeOf, quoted, type Row, rowKey } from "../grid";
import { type ColumnLine, rowLine, type RowLine } from "../lines";
import { advice } from "../notices";
import type { ColumnReading, LineReading, Reading, Role, TableNotice } from "../reading";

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

  /**
   * The entries under their names. The id stands in for a missing name, and is added to one that several ids share.
   */
  namedEntries(): RowLine[] {
    const [names, ids] = (["name", "id"] as const).map((role) => this.columns(role).map(({ column }) => column));
    const lines = this.entries.map((row) => rowLine(row, names));
    const idOf = (row: Row) =>
      ids
        .map((column) => labelAt(row, column).name)
        .join(" ")
        .trim();
    const idsByName = new Map<string, Set<string>>();
    for (const { name, row } of ids.length > 0 ? lines : []) {
      if (idOf(row) !== "") idsByName.set(name, (idsByName.get(name) ?? new Set()).add(idOf(row).toLowerCase()));
    }
    const told = new Set<string>();
    return lines.map((line) => {
      const { name, row, place } = line;
      const count = idsByName.get(name)?.size ?? 0;
      const suffix = this.reading.namesakes?.includes(row.line)
        ? rowKey(row.line)
        : count > 1 || name === ""
          ? idOf(row)
          : "";
      if (suffix === "" || name === "") return suffix === "" ? line : { ...line, name: suffix };
      if (count > 1 && !told.has(name)) {
        const fact = `${count} ${this.reading.agentsIn === "rows" ? "people" : "items"} are called ${quoted(name)}, and are told apart by ${quoted(this.columns("id")[0].name)}.`;
        const remedy = { label: "Leave this one out", options: { roles: { [rowKey(row.line)]: "ignore" as const } } };
        this.notices.push(advice(place, fact, this.columns("item").length > 0 ? undefined : remedy));
        told.add(name);
      }
      return { ...line, name: `${name} (${suffix})` };
    });
  }
}
