// A reading in a few sentences, for the top of the goal base that it gave.
import { columnKey, quoted, rowKey } from "./grid";
import { listed } from "./notices";
import { type LineReading, type Reading, type Role, shapeOf } from "./reading";

const ROLES: [Role, string][] = [
  ["name", "Names"],
  ["id", "Ids"],
  ["item", "Items"],
  ["choice", "Choices"],
  ["conflict", "Conflicts"],
  ["seats", "Seats"],
  ["limit", "Limits"],
  ["entitlement", "Entitlements"],
  ["ignore", "Left out"],
];

export function describeReading(reading: Reading): string[] {
  const { agentsIn, cells, words } = reading;
  const shape = shapeOf(reading);
  const layouts = {
    matrix: agentsIn === "rows" ? "Rows are agents and columns are items." : "Columns are agents and rows are items.",
    list: "Each row has an agent, an item and its value.",
    choices: `${agentsIn === "rows" ? "Rows" : "Columns"} are agents, and cells name the items that they chose.`,
  };
  const values = shape === "choices" ? "Each is worth 1." : "Cells are values.";
  const ranks = "Rank 1 is best, and rank r weighs k + 1 − r, where k is the highest rank.";
  const meanings = words.map(
    ({ word, meaning }) => `${quoted(word)} is ${meaning === "forbid" ? "forbidden" : meaning}`,
  );
  if (reading.hasAlternatives) return ["Each bid is for a whole bundle, and one agent's bids are alternatives."];
  return [
    `${layouts[shape]} ${cells === "ranks" ? ranks : values}`,
    ...(reading.decimal ? [`The decimal mark is the ${reading.decimal}.`] : []),
    ...(reading.seatsInNames ? ["Seats are taken from the items' names."] : []),
    ...(meanings.length > 0 ? [`Words: ${listed(meanings, String)}.`] : []),
    ...ROLES.flatMap(([role, title]) => {
      const lines = linesWith(reading, role);
      const isObvious = role === "name" && lines.length === 1 && reading.columns[0].role === role;
      return lines.length > 0 && !isObvious ? [`${title}: ${listed(lines, String)}.`] : [];
    }),
  ];
}

function linesWith({ columns, rows }: Reading, role: Role): string[] {
  const write = (key: (at: number) => string) => (line: LineReading) =>
    line.role !== role ? [] : [line.name ? `${key(line.at)} ${quoted(line.name)}` : key(line.at)];
  return [...columns.flatMap(write(columnKey)), ...(role === "name" ? [] : rows.flatMap(write(rowKey)))];
}
