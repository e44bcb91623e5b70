// `ppcubes evaluate`: the current value g and the achievable value h of each allocation block.
import { totalEntitlement } from "../auction/fairness";
import { equation } from "../protocol/equation";
import { allocationReport, type AllocationReport } from "../report/evaluate-report";
import { groupDigits, shortNumber } from "../text/numbers";
import { printable } from "../text/terminal";
import { reportFindings, type ReportOptions } from "./check";
import { columnLines } from "./columns";
import { EXIT, type ExitStatus } from "./exit";
import { type Input, readInput, refused } from "./input";
import { inputOptions } from "./input-options";
import { type Paint, painter, printJson, printLines } from "./output";
import { nameList } from "./result-text";
import { fileArgument, jsonOption, type Subcommand } from "./subcommand";

export const command: Subcommand = {
  description: "show what each allocation block is worth",
  arguments: [fileArgument()],
  options: [jsonOption(), ...inputOptions()],
  run: evaluate,
};

/** In visits to a goal or an item, which each block takes one of. An agent's row, or a factor of a product, is dearer. */
const MOST_WORK = 200_000_000;
const WORK_OF_A_SHARE = 1_000;
const FEWEST_BLOCKS = 10;

export async function evaluate(file: string, options: ReportOptions): Promise<ExitStatus> {
  const input = withinReach(await readInput(file, options));
  await reportFindings(input, options);
  const { problem, source } = input;
  if (!problem) return EXIT.failed;
  const blocks = source?.analysis.allocations ?? [];
  const allocations = blocks.map((block) => allocationReport(problem, block.name, block.bundles()));
  if (options.json) printJson({ allocations });
  else if (allocations.length === 0) printLines([`${printable(input.file)} has no allocation blocks.`]);
  else printLines(allocations.flatMap((report) => ["", ...allocationLines(report, painter(process.stdout))]).slice(1));
  return EXIT.done;
}

/** The report grows as blocks times agents, so a file within the limits can ask for more than memory holds. */
function withinReach(input: Input): Input {
  if (!input.problem || !input.source) return input;
  const { problem, goals, allocations } = input.source.analysis;
  const work = WORK_OF_A_SHARE * (1 + totalEntitlement(problem)) + problem.items.length + goals.length;
  const most = Math.max(FEWEST_BLOCKS, Math.floor(MOST_WORK / work));
  if (allocations.length <= most) return input;
  const limit = `For a problem of this size, the limit is ${groupDigits(most)} allocation blocks`;
  return refused(
    input,
    "limit-exceeded",
    `${limit}, and there are ${groupDigits(allocations.length)}. Split the file.`,
  );
}

function allocationLines({ name, current, achievable, agents }: AllocationReport, paint: Paint): string[] {
  const table = columnLines(
    [
      { title: "Agent", cells: agents.map((agent) => printable(agent.name)) },
      { title: "Current", cells: agents.map((agent) => shortNumber(agent.current)), align: "right" },
      { title: "Achievable", cells: agents.map((agent) => shortNumber(agent.achievable)), align: "right" },
      { title: "Items", cells: agents.map((agent) => nameList(agent.items) || "(nothing)") },
    ],
    paint,
  );
  const values = `${equation("current g", shortNumber(current))}, ${equation("achievable h", shortNumber(achievable))}`;
  return [`${paint("bold", `Allocation ${printable(name)}`)}: ${values}`, ...table.map((line) => `  ${line}`)];
}
