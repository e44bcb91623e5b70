// `ppcubes evaluate`: the current value g and the achievable value h of each allocation block.
import { allocationReport, type AllocationReport } from "../report/evaluate-report";
import { shortNumber } from "../text/numbers";
import { printable } from "../text/terminal";
import { reportFindings, type ReportOptions } from "./check";
import { columnLines } from "./columns";
import { EXIT, type ExitStatus } from "./exit";
import { readInput } from "./input";
import { type Paint, painter, printJson, printLines } from "./output";
import { nameList } from "./result-text";

export async function evaluate(file: string, options: ReportOptions): Promise<ExitStatus> {
  const input = await readInput(file, options);
  await reportFindings(input, options);
  const { problem, source } = input;
  if (!problem) return EXIT.failed;
  const blocks = source?.analysis.allocations ?? [];
  const allocations = blocks.map(({ name, allocation }) => allocationReport(problem, name, allocation));
  if (options.json) printJson({ allocations });
  else if (allocations.length === 0) printLines([`${printable(input.file)} has no allocation blocks.`]);
  else printLines(allocations.flatMap((report) => ["", ...allocationLines(report, painter(process.stdout))]).slice(1));
  return EXIT.done;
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
  const values = `current g = ${shortNumber(current)}, achievable h = ${shortNumber(achievable)}`;
  return [`${paint("bold", `Allocation ${printable(name)}`)}: ${values}`, ...table.map((line) => `  ${line}`)];
}
