// `ppcubes ties`.
import { Option } from "commander";
import { TIES } from "../auction/answer";
import { tiesReport } from "../report/answer-reports";
import { runOnce } from "../runner/solve-once";
import { reportFindings, type ReportOptions } from "./check";
import { EXIT, type ExitStatus } from "./exit";
import { readProblem } from "./input";
import { inputOptions, type InputOptions } from "./input-options";
import { painter, printJson, printLines } from "./output";
import { attended, conclude, timeLimitOption } from "./search";
import { fileArgument, jsonOption, type Subcommand, wholeNumber } from "./subcommand";

interface TiesOptions extends ReportOptions, InputOptions {
  readonly count: number;
  readonly timeLimit: number;
}

export const command: Subcommand = {
  description: "say whether other allocations are as good, and list them",
  arguments: [fileArgument()],
  options: [
    jsonOption(),
    new Option("--count <number>", "the most optima to list").argParser(wholeNumber(1, TIES.most)).default(TIES.listed),
    timeLimitOption(),
    ...inputOptions(),
  ],
  run: ties,
};

async function ties(file: string, options: TiesOptions): Promise<ExitStatus> {
  const input = await readProblem(file, options);
  await reportFindings(input, options);
  const { problem } = input;
  if (!problem) return EXIT.failed;

  const { count, timeLimit } = options;
  const answer = await attended(problem, (run) => runOnce("ties", problem, { count, timeLimit }, run));
  const { first } = answer;
  if (options.json) printJson(tiesReport(problem, answer, input.conflictLines));
  else {
    const [{ resultLines }, { answerLines }, { tiesWording }] = await Promise.all([
      import("./result-text"),
      import("./answer-text"),
      import("../features/answer-wording"),
    ]);
    const paint = painter(process.stdout);
    printLines(resultLines(problem, first, paint, input.conflictLines));
    if (first.status !== "infeasible")
      printLines(["", ...answerLines(problem, first.allocation, tiesWording(answer), paint)]);
  }
  // The answer itself says so if there were too many near ties.
  return answer.status === "memory-limit" ? EXIT.stoppedEarly : conclude(answer);
}
