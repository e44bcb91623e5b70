// Applies a reading to a table. Nothing is guessed here.
import { NO_RULES, type Problem } from "../../../auction/problem";
import { InputError } from "../../../text/input-error";
import { seatsInName } from "../amounts";
import { cellError, cellName, cellNotice, FORMULA_ERROR, type Grid, type Label, quoted } from "../grid";
import { type Reading, shapeOf, type TableNotice } from "../reading";
import type { Value } from "../values";
import { nameKey } from "../words";
import { type Bundles, goodsInBids, resolveBundles } from "./bundles";
import { readChoices } from "./choices";
import { entitlementsOf, limitsOf, rangesOf } from "./figures";
import { readList } from "./list";
import { readMatrix } from "./matrix";
import { weighRanks } from "./ranks";
import { Sheet } from "./sheet";
import type { Statement, Valuations } from "./valuations";
import { alternativesFor, goalsFor } from "./weights";

export interface Applied {
  readonly problem: Problem;
  readonly notices: TableNotice[];
  /** As written, if the whole table keeps to one. */
  readonly currency?: string;
}

const READERS = { matrix: readMatrix, list: readList, choices: readChoices };

/** Throws an `InputError`, which names the cell where there is one. */
export function problemOf(grid: Grid, reading: Reading): Applied {
  const sheet = new Sheet(grid, reading);
  const { notices } = sheet;
  const valuations = READERS[shapeOf(reading)](sheet);
  for (const labels of [valuations.agents, valuations.bundles]) refuseErrorsAsNames(labels);
  const bundles = bundlesOf(sheet, valuations);
  const itemOf = (bundle: number, place: Label["place"]) => {
    if (bundles.cubes[bundle].length === 1) return bundles.cubes[bundle][0];
    throw cellError(
      place,
      `${quoted(valuations.bundles[bundle].name)} is a bundle, and only an item has seats or is forbidden.`,
    );
  };
  const statements = reading.cells === "ranks" ? weighRanks(valuations.statements) : valuations.statements;
  const { figures, agents: names } = valuations;
  const [limits, entitlements] = [
    limitsOf(figures, names.length, reading.limit),
    entitlementsOf(figures, names.length),
  ];
  const agents = names.map(({ name, place }, agent) => {
    const valued = statements[agent].filter(isValued);
    const bans = statements[agent].filter((statement) => !isValued(statement));
    const forbidden = [...new Set(bans.map((ban) => itemOf(ban.bundle, ban)))].sort((a, b) => a - b);
    const goals = reading.hasAlternatives ? alternativesFor(valued, bundles) : goalsFor(name, valued, bundles);
    if (goals.length === 0) notices.push(cellNotice(place, `${quoted(name)} values nothing, so can never be served.`));
    return { ...NO_RULES, name, goals, forbidden, limits: limits[agent], entitlement: entitlements[agent] };
  });
  if (agents.every(({ goals }) => goals.length === 0))
    throw new InputError("table", "The table has no values above 0.");
  for (const labels of [names, bundles.items]) noteSimilarNames(labels, notices);
  const seatFigures = figures.flatMap((figure) => {
    const cube = figure.line.reading.role === "seats" ? bundles.cubes[figure.subject] : [];
    return cube.length === 1 ? [{ ...figure, subject: cube[0] }] : [];
  });
  const named = reading.seatsInNames ? bundles.items.map(({ name }) => seatsInName(name)) : [];
  if (reading.seatsInNames && !named.some(Boolean))
    notices.push({ message: `No item's name states its seats, as "Garden (max 2)" does.` });
  const seats = rangesOf(seatFigures, "seats", bundles.items.length, reading.seats, named);
  const problem = { items: bundles.items.map(({ name }) => name), seats, agents };
  return { problem, notices, currency: currencyOf(sheet, statements) };
}

/** What is ranked or answered in words is an item: `Art & Design` is a course beside `Art` and `Design`. */
function bundlesOf({ grid, reading, notices }: Sheet, { bundles }: Valuations): Bundles {
  if (grid.goods) return goodsInBids(grid.goods, bundles);
  const isInWords = reading.words.some(({ meaning }) => typeof meaning === "number" && meaning > 0);
  if (reading.cells === "values" && !isInWords && shapeOf(reading) !== "choices")
    return resolveBundles(bundles, notices);
  return { items: [...bundles], cubes: bundles.map((_, item) => [item]) };
}

function isValued(statement: Statement): statement is Statement<Value> {
  return statement.value !== "forbid";
}

/** In a workbook it is part of a number's format. */
function currencyOf({ entries }: Sheet, statements: readonly (readonly Statement[])[]): string | undefined {
  const formatted = new Map(entries.flatMap(({ line, details }) => (details ? [[line, details]] : [])));
  const currencies = new Set<string | undefined>();
  for (const stated of statements) {
    for (const { value, line, column } of stated) {
      if (value !== "forbid") currencies.add(value.currency || formatted.get(line)?.[column - 1]?.currency);
    }
  }
  currencies.delete(undefined);
  return currencies.size === 1 ? [...currencies][0] : undefined;
}

function refuseErrorsAsNames(labels: readonly Label[]): void {
  const error = labels.find(({ name }) => FORMULA_ERROR.test(name));
  if (error) throw cellError(error.place, `${quoted(error.name)} is a formula's error, not a name. Mend the formula.`);
}

function noteSimilarNames(labels: readonly Label[], notices: TableNotice[]): void {
  const seen = new Map<string, Label>();
  for (const label of labels) {
    const key = nameKey(label.name);
    const first = seen.get(key);
    if (!first) seen.set(key, label);
    else {
      const names = `${quoted(label.name)} and ${quoted(first.name)} in ${cellName(first.place)}`;
      notices.push(cellNotice(label.place, `${names} look like one name, but count as two.`));
    }
  }
}
