// Serves export and generate to the editor. The writers are loaded when first asked for.
import * as v from "valibot";
import { LIMITS } from "../auction/problem";
import { LARGEST_SEED } from "../auction/random";
import { Result } from "../features/result";
import { FAMILIES, FAMILY_DESCRIPTIONS } from "../formats/generate";
import { statedCurrency } from "../formats/table/currency";
import { EXPORT_FORMATS, type ExportCommands } from "../protocol/export-commands";
import { groupDigits } from "../text/numbers";
import { fields, INTEGER, oneOf, STRING } from "../text/schemas";
import { command, type CommandTable, parameter, refuse, URI } from "./command";
import { offered } from "./offers";

const GENERATE_OPTIONS = fields({
  agents: INTEGER,
  items: INTEGER,
  family: v.optional(STRING),
  seed: v.optional(INTEGER),
});

const REPORT_REQUEST = v.optional(
  fields({ for: v.optional(STRING), title: v.optional(STRING), option: v.optional(INTEGER) }),
);

export const EXPORT_COMMANDS: CommandTable<ExportCommands> = {
  exportDocument: command(
    [URI, parameter("format", oneOf(EXPORT_FORMATS)), parameter("options", REPORT_REQUEST)],
    async (context, uri, format, options) => {
      if (format !== "html" && options?.for !== undefined) refuse("Only the html report can be for one agent.");
      const option = options?.option;
      const other = option === undefined ? undefined : offered(context.document(uri).session.result, option);
      if (format === "lp") {
        const problem = other?.reply.problem ?? context.problemOf(uri);
        return (await import("../formats/lp/export")).exportLp(problem);
      }
      const result = other ? new Result(other.reply.problem, other.solution) : await context.resultOf(uri);
      const { problem, solution, hasAllocation, summary } = result;
      if (!hasAllocation) refuse(`There is no allocation to export. ${summary}.`);
      if (format === "csv") return (await import("../formats/csv-export")).exportCsv(problem, solution);
      const currency = statedCurrency(context.document(uri).analysis.text);
      return (await import("../formats/html/report")).exportHtml(problem, solution, { ...options, currency });
    },
  ),

  listFamilies: command([], () => FAMILIES.map((name) => ({ name, description: FAMILY_DESCRIPTIONS[name] }))),

  generateInstance: command([parameter("options", GENERATE_OPTIONS)], async (_, options) => {
    const { agents, items, family: name = FAMILIES[0], seed = 1 } = options;
    checkRange("The number of agents", agents, 1, LIMITS.agents);
    checkRange("The number of items", items, 1, LIMITS.items);
    checkRange("The seed", seed, 0, LARGEST_SEED);
    const family = FAMILIES.find((family) => family === name);
    if (!family) refuse(`The family must be one of ${FAMILIES.join(", ")}.`);
    return (await import("../formats/documents")).generatedDocument({ agents, items, family, seed });
  }),
};

function checkRange(what: string, value: number, least: number, most: number): void {
  if (value < least || value > most) refuse(`${what} must be a whole number from ${least} to ${groupDigits(most)}.`);
}
