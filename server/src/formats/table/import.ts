// A table of what bundles are worth, as a problem. Whatever is left out or guessed is told in a notice.
import { NO_RULES, type Problem } from "../../auction/problem";
import { decode, encodingNotice } from "../../text/decode";
import { InputError, type Notice } from "../../text/input-error";
import { counted } from "../../text/numbers";
import { resolveBundles } from "./bundles";
import { readDelimited } from "./delimited";
import { isCompoundFile, isZip } from "./detect";
import { cellError, cellName, cellNotice, FORMULA_ERROR, type Grid, type Label, quoted } from "./grid";
import { findLayout } from "./layout";
import { listColumns, readList } from "./list";
import { readMatrix } from "./matrix";
import type { TableOptions } from "./reading";
import { goalsFor } from "./weights";

export type { TableOptions };

export interface ImportedTable {
  readonly problem: Problem;
  readonly notices: Notice[];
  /** As written, if the whole table keeps to one. */
  readonly currency?: string;
}

const MOST_NOTICES = 20;

/** Takes a file's bytes, or text. Rejects with an `InputError`, which names the cell where there is one. */
export async function importTable(content: Uint8Array | string, options: TableOptions = {}): Promise<ImportedTable> {
  const { transpose = false, sheet } = options;
  const notices: Notice[] = [];
  const { rows, isCommaSeparated } = await readGrid(content, sheet, notices);
  const layout = findLayout(rows, notices);
  const reading = { transpose, isCommaSeparated, notices };
  const columns = listColumns(layout, transpose);
  const valuations = columns ? readList(layout, columns, reading) : readMatrix(layout, reading);
  for (const labels of [valuations.agents, valuations.bundles]) refuseErrorsAsNames(labels);
  const bundles = resolveBundles(valuations.bundles, notices);
  const agents = valuations.agents.map(({ name, place }, agent) => {
    const goals = goalsFor(name, valuations.statements[agent], bundles);
    if (goals.length === 0) notices.push(cellNotice(place, `${quoted(name)} values nothing, so can never be served.`));
    return { name, goals, ...NO_RULES };
  });
  if (agents.every(({ goals }) => goals.length === 0))
    throw new InputError("table", "The table has no values above 0.");
  for (const labels of [valuations.agents, bundles.items]) noteSimilarNames(labels, notices);
  const more = notices.splice(MOST_NOTICES).length;
  if (more > 0) notices.push({ message: `${counted(more, "more notice")} not shown.` });
  return {
    problem: { items: bundles.items.map(({ name }) => name), seats: bundles.items.map(() => null), agents },
    notices,
  };
}

async function readGrid(content: Uint8Array | string, sheet: string | undefined, notices: Notice[]): Promise<Grid> {
  if (typeof content === "string") return readDelimited(content.replace(/^\ufeff/, ""));
  if (isZip(content)) return (await import("./workbook")).readWorkbook(content, sheet, notices);
  if (isCompoundFile(content)) {
    throw new InputError(
      "unreadable",
      "This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, without one.",
    );
  }
  const decoded = await decode(content);
  notices.push(...encodingNotice(decoded));
  return readDelimited(decoded.text);
}

function refuseErrorsAsNames(labels: readonly Label[]): void {
  const error = labels.find(({ name }) => FORMULA_ERROR.test(name));
  if (error) throw cellError(error.place, `${quoted(error.name)} is a formula's error, not a name. Mend the formula.`);
}

function noteSimilarNames(labels: readonly Label[], notices: Notice[]): void {
  const seen = new Map<string, Label>();
  for (const label of labels) {
    const key = label.name
      .normalize("NFKD")
      .toLowerCase()
      .replace(/[\u0300-\u036f\s_'’-]|\.$/g, "");
    const first = seen.get(key);
    if (!first) seen.set(key, label);
    else {
      const names = `${quoted(label.name)} and ${quoted(first.name)} in ${cellName(first.place)}`;
      notices.push(cellNotice(label.place, `${names} look like one name, but count as two.`));
    }
  }
}
