// `ppcubes what-if`.
import { Argument } from "commander";
import { whatIfReport } from "../report/answer-reports";
import { runOnce } from "../runner/solve-once";
import { reportFindings, type ReportOptions } from "./check";
import { EXIT, type ExitStatus } from "./exit";
import { addRules, readProblem } from "./input";
import { inputOptions, type InputOptions } from "./input-options";
import { painter, printJson, printLines } from "./output";
import { attended, conclude, timeLimitOption } from "./search";
import { fileArgument, jsonOption, type Subcommand } from "./subcommand";

interface WhatIfOptions extends ReportOptions, InputOptions {
  readonly timeLimit: number;
}

export const command: Subcommand = {
  description: "show what further rules would change",
  arguments: [fileArgument(), new Argument("<rules...>", 'each a line of the language, such as "give Ann: piano"')],
  options: [jsonOption(), timeLimitOption(), ...inputOptions()],
  run: whatIf,
};

async function whatIf(file: string, rules: string[], options: WhatIfOptions): Promise<ExitStatus> {
  const input = await readProblem(file, options);
  const further = input.problem ? await addRules(input, rules) : input;
  // A rule that is only tried out should not bring warnings about the allocation blocks that it breaks.
  await reportFindings(further.problem ? input : further, options);
  const [problem, changed] = [input.problem, further.problem];
  if (!problem || !changed) return EXIT.failed;

  const { timeLimit } = options;
  const answer = await attended(problem, (run) => runOnce("whatIf", problem, { changed, timeLimit }, run));
  const { before, after } = answer;
  if (options.json) {
    printJson(whatIfReport(problem, changed, answer, { before: input.conflictLines, after: further.conflictLines }));
  } else {
    const [{ answerLines }, { whatIfWording }] = await Promise.all([
      import("./answer-text"),
      import("../features/answer-wording"),
    ]);
    const wording = whatIfWording(problem, answer, further.conflictLines?.(after.conflict ?? []) ?? []);
    printLines(answerLines(changed, before.allocation, wording, painter(process.stdout)));
  }
  return conclude(after.status === "optimal" && before.status !== "infeasible" ? before : after);
}
