// Serves export and generate to the editor. The writers are loaded when first asked for.
import * as v from "valibot";
import { LIMITS } from "../auction/problem";
import { LARGEST_SEED } from "../auction/random";
import { FAMILIES, FAMILY_DESCRIPTIONS } from "../formats/generate";
import { EXPORT_FORMATS, type ExportCommands } from "../protocol/export-commands";
import { solveReport } from "../report/solve-report";
import { groupDigits } from "../text/numbers";
import { fields, INTEGER, oneOf, STRING } from "../text/schemas";
import { command, type CommandTable, parameter, refuse, URI } from "./command";

const GENERATE_OPTIONS = fields({
  agents: INTEGER,
  items: INTEGER,
  family: v.optional(STRING),
  seed: v.optional(INTEGER),
});

export const EXPORT_COMMANDS: CommandTable<ExportCommands> = {
  exportDocument: command([URI, parameter("format", oneOf(EXPORT_FORMATS))], async (context, uri, format) => {
    if (format === "lp") {
      const problem = context.problemOf(uri);
      return (await import("../formats/lp/export")).exportLp(problem);
    }
    const { problem, solution } = await context.resultOf(uri);
    return (await import("../formats/csv-export")).exportCsv(solveReport(problem, solution));
  }),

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
