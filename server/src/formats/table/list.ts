// Reads a list: an agent, a bundle and its value in each row.
import { isZero } from "../../auction/decimal";
import type { Notice } from "../../text/input-error";
import { CONJUNCTION } from "./bundles";
import { cellAt, cellError, cellNotice, type Label, labelAt, placeOf, quoted, type Row } from "./grid";
import { AGENT_HEADING, BUNDLE_HEADING, TOTAL_HEADING, VALUE_HEADING } from "./headings";
import { isText, type Layout } from "./layout";
import { checkLimit } from "./limits";
import { isNoStatement, looksNumeric } from "./number";
import { Tally } from "./totals";
import type { Reading, Statement, Valuations } from "./valuations";
import { ValueReader } from "./values";

export interface ListColumns {
  readonly agent: number;
  readonly bundle: number;
  readonly value: number;
}

/** Enough to tell a list from a matrix. */
const SAMPLE_ROWS = 1000;
/** Text that is likelier a value gone wrong than an item: `5 kg`, a date, a formula or its error. */
const FAILED_VALUE = /^(?:[\d#=~<>?\p{Sc}]|TRUE$|FALSE$)/u;

/** Undefined if the table is not a list. Headings say which column is which; without them, text in the second does. */
export function listColumns({ header, body, columns }: Layout, transpose: boolean): ListColumns | undefined {
  const [agent, bundle, value] = [AGENT_HEADING, BUNDLE_HEADING, VALUE_HEADING].map((heading) => {
    const headed = columns.filter((column) => heading.test(labelAt(header, column).name));
    return headed.length === 1 ? headed[0] : undefined;
  });
  if (agent !== undefined && bundle !== undefined && value !== undefined) return { agent, bundle, value };
  if (columns.length !== 3) return undefined;
  const [first, second, third] = columns;
  const sample = body.length > 0 ? body.slice(0, SAMPLE_ROWS) : [header];
  const texts = sample.filter((row) => isText(row, second));
  const names = texts.filter((row) => !FAILED_VALUE.test(String(cellAt(row, second)))).length;
  const numbers = sample.filter((row) => looksNumeric(cellAt(row, second))).length;
  // Some text among the numbers makes it a matrix with a mistake, unless a heading says otherwise.
  const isHeaded = (bundle === second || value === third) && texts.length > 0;
  if (names <= 2 * numbers && !isHeaded && !(bundle === second && value === third)) return undefined;
  const isSwapped = transpose || (bundle === first && agent === second);
  return isSwapped ? { agent: second, bundle: first, value: third } : { agent: first, bundle: second, value: third };
}

export function readList(layout: Layout, columns: ListColumns, { isCommaSeparated, notices }: Reading): Valuations {
  const rows = entries(layout, columns);
  for (const column of layout.columns.filter((column) => !Object.values(columns).includes(column))) {
    const { name, place } = labelAt(layout.header, column);
    if (name === "") throw strayCell(rows, column);
    notices.push(cellNotice(place, `the column ${quoted(name)} is left out, since a list has only three.`));
  }
  const values = new ValueReader(rows, [columns.value], isCommaSeparated);
  const agents = new Register();
  const bundles = new Register();
  const statements: Statement[][] = [];
  const tallies: Tally[] = [];
  const overall = new Tally();
  let [itemCount, goalCount] = [0, 0];
  let agent = -1;
  let hasInherited = false;

  for (const row of rows) {
    const [agentLabel, bundleLabel] = [labelAt(row, columns.agent), labelAt(row, columns.bundle)];
    const total = totalLabel(agentLabel, bundleLabel);
    if (total) {
      const ofAgent = tallies[agents.indexes.get(agentLabel.name) ?? agent] ?? overall;
      if (![ofAgent, overall].some((tally) => tally.agreesWith(row, columns.value, values))) {
        throw (total === agentLabel ? overall : ofAgent).disagreement(total, row, columns.value);
      }
      notices.push(cellNotice(total.place, `the row ${quoted(total.name)} is the sum of others, and is left out.`));
      continue;
    }
    if (agentLabel.name !== "") agent = agents.indexOf(agentLabel);
    else if (isNoStatement(bundleLabel.name) && isNoStatement(cellAt(row, columns.value))) continue;
    else if (agent < 0) throw cellError(agentLabel.place, "the agent's name is missing.");
    else if (!hasInherited) {
      hasInherited = true;
      notices.push(cellNotice(agentLabel.place, "a row without an agent belongs to the agent above it."));
    }
    checkLimit("agents", agents.labels.length);
    statements[agent] ??= [];
    const value = values.read(row, columns.value);
    if (bundleLabel.name === "") {
      if (value) throw cellError(bundleLabel.place, "the name of the item or bundle is missing.");
      continue;
    }
    const isNewItem = !bundles.indexes.has(bundleLabel.name) && !CONJUNCTION.test(bundleLabel.name);
    if (isNewItem) checkLimit("items", ++itemCount);
    const bundle = bundles.indexOf(bundleLabel);
    if (!value) continue;
    statements[agent].push({ line: row.line, column: columns.value + 1, bundle, value });
    (tallies[agent] ??= new Tally()).add(value);
    overall.add(value);
    if (!isZero(value.amount)) checkLimit("goals", ++goalCount);
  }
  if (agents.labels.length === rows.length && rows[0] !== layout.header) noteShape(layout.header, columns, notices);
  return { agents: agents.labels, bundles: bundles.labels, statements };
}

/** With one row for each agent and unknown headings, a matrix of two items may have been meant. */
function noteShape(header: Row, columns: ListColumns, notices: Notice[]): void {
  const [bundle, value] = [labelAt(header, columns.bundle), labelAt(header, columns.value)];
  if (BUNDLE_HEADING.test(bundle.name) || VALUE_HEADING.test(value.name)) return;
  notices.push(
    cellNotice(bundle.place, "this column holds text, so the table is read as a list of agent, bundle and value."),
  );
}

/** The first row is an entry if it has a value, or a name that later rows use. Lists that were joined repeat their header. */
function entries({ header, body }: Layout, { agent, bundle, value }: ListColumns): readonly Row[] {
  const sameAsHeader = (row: Row, column: number) => cellAt(row, column) === cellAt(header, column);
  const rows = body.filter((row) => ![agent, bundle, value].every((column) => sameAsHeader(row, column)));
  const heading = cellAt(header, value);
  const recurs = (column: number) => cellAt(header, column) !== "" && rows.some((row) => sameAsHeader(row, column));
  const isEntry = looksNumeric(heading) || /^[\d#=]/.test(String(heading)) || recurs(agent) || recurs(bundle);
  return isEntry || (isNoStatement(heading) && heading !== "") ? [header, ...body] : rows;
}

/** `Total` may stand for the bundle or, beside an empty bundle, for the agent or after its name. */
function totalLabel(agent: Label, bundle: Label): Label | undefined {
  if (TOTAL_HEADING.test(bundle.name)) return bundle;
  const isTotal = TOTAL_HEADING.test(agent.name) || / total$/i.test(agent.name);
  return isTotal && isNoStatement(bundle.name) ? agent : undefined;
}

function strayCell(rows: readonly Row[], column: number): Error {
  const row = rows.find((row) => cellAt(row, column) !== "") ?? rows[0];
  const advice = "Delete it. A comma in a name or a number needs double quotes around it.";
  return cellError(placeOf(row, column), `${quoted(cellAt(row, column))} stands outside the list's columns. ${advice}`);
}

/** Numbers names in order of first mention. */
class Register {
  readonly labels: Label[] = [];
  readonly indexes = new Map<string, number>();

  indexOf(label: Label): number {
    const index = this.indexes.get(label.name) ?? this.labels.push(label) - 1;
    this.indexes.set(label.name, index);
    return index;
  }
}
