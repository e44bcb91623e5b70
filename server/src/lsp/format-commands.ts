// Serves import, export and generate to the editor. The readers and writers are loaded when first asked for.
import { LIMITS } from "../auction/problem";
import { FAMILIES, FAMILY_DESCRIPTIONS, LARGEST_SEED } from "../formats/generate";
import { SheetChoiceError } from "../formats/table/sheet-choice";
import type { ConvertedTable, GenerateOptions, TableSource } from "../protocol/commands";
import { solveReport } from "../report/solve-report";
import { InputError, oversize } from "../text/input-error";
import { groupDigits } from "../text/numbers";
import { printable } from "../text/terminal";
import { type CommandContext, type CommandHandlers, refuse } from "./command-context";

type FormatCommand = "exportDocument" | "convertTable" | "listFamilies" | "generateInstance";

export function formatCommands(context: CommandContext): Pick<CommandHandlers, FormatCommand> {
  return {
    async exportDocument(uri, format) {
      if (format === "lp") {
        const problem = context.problemOf(uri);
        return (await import("../formats/lp/export")).exportLp(problem);
      }
      const { problem, solution } = await context.resultOf(uri);
      return (await import("../formats/csv-export")).exportCsv(solveReport(problem, solution));
    },
    convertTable: (table) => convertTable(table).catch(refuseInput),
    listFamilies: () => FAMILIES.map((name) => ({ name, description: FAMILY_DESCRIPTIONS[name] })),
    generateInstance: (options) => generateInstance(options).catch(refuseInput),
  };
}

async function convertTable(table: TableSource): Promise<ConvertedTable> {
  const content = "text" in table ? table.text : Buffer.from(table.base64, "base64");
  if (Buffer.byteLength(content) > LIMITS.bytes) throw oversize();
  const { importTable } = await import("../formats/table/import");
  const { importedDocument } = await import("../formats/documents");
  const { problem, notices } = await importTable(content, table);
  return { text: importedDocument(problem), notices: notices.map(({ message }) => printable(message)) };
}

async function generateInstance({
  agents,
  items,
  family: name = FAMILIES[0],
  seed = 1,
}: GenerateOptions): Promise<string> {
  checkRange("The number of agents", agents, 1, LIMITS.agents);
  checkRange("The number of items", items, 1, LIMITS.items);
  checkRange("The seed", seed, 0, LARGEST_SEED);
  const family = FAMILIES.find((family) => family === name);
  if (!family) refuse(`The family must be one of ${FAMILIES.join(", ")}.`);
  return (await import("../formats/documents")).generatedDocument({ agents, items, family, seed });
}

function checkRange(what: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  refuse(`${what} must be a whole number from ${least} to ${groupDigits(most)}.`);
}

function refuseInput(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  const data = error instanceof SheetChoiceError ? { sheets: error.sheets } : undefined;
  refuse(printable(error.message), data);
}
