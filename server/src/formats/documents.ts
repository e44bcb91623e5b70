// The new goal bases that the command line and the editor both hand out, each with a comment on where it came from.

import { printable } from "../text/terminal";
import { FAMILIES, generate, type GenerateRequest } from "./generate";
import { goalBaseText } from "./goal-base";
import { currencyComment } from "./table/currency";
import { describeReading } from "./table/describe";
import type { ImportedTable } from "./table/import";

export function generatedDocument({ agents, items, family = FAMILIES[0], seed = 1 }: GenerateRequest): string {
  const command = `ppcubes generate --agents ${agents} --items ${items} --family ${family} --seed ${seed}`;
  return goalBaseText(generate({ agents, items, family, seed }), [command]);
}

/** States how the table was read. */
export function importedDocument({ problem, reading, currency, format }: ImportedTable): string {
  const hasBundles = problem.agents.some(({ goals }) => goals.some(({ cube }) => cube.length > 1));
  const onBundles = "A bundle's weight is what it is worth beyond the smaller bundles inside it.";
  return goalBaseText(problem, [
    `Imported from a ${format ? `${format} file` : "table"}.`,
    ...describeReading(reading).map(printable),
    ...(hasBundles && !reading.hasAlternatives ? [onBundles] : []),
    ...(currency ? [currencyComment(currency)] : []),
  ]);
}
