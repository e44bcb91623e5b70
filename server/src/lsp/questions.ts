// Runs each kind of question on a document's result, and says how its answer is reported, worded and adopted.
import type { Allocation } from "../auction/allocation";
import { TIES } from "../auction/answer";
import type { Problem } from "../auction/problem";
import type { Solution } from "../auction/solution";
import { envyFreeWording, lotteryWording, tiesWording, whatIfWording, type Wording } from "../features/answer-wording";
import { appendOptimum } from "../features/append-optimum";
import { Result } from "../features/result";
import type { AnswerCommands, Question } from "../protocol/answers";
import { envyFreeReport, tiesReport } from "../report/answer-reports";
import { solveReport } from "../report/solve-report";
import { refuse } from "./command";
import type { CommandContext } from "./context";

export interface Reply {
  /** The one that the wording's allocations are of. */
  readonly problem: Problem;
  readonly status: Solution["status"];
  readonly wording: Wording;
  readonly report: () => ReturnType<AnswerCommands["answerQuestion"]>;
  /** Says what `adopt` does. */
  readonly action: string;
  readonly adopt: (context: CommandContext, allocation: Allocation) => Promise<void> | void;
}

const USE = "Use this allocation";

export async function ask(context: CommandContext, uri: string, result: Result, question: Question): Promise<Reply> {
  const { problem, solution: known } = result;
  const { timeLimit } = context.client.settings;
  const use = (solution: Solution): Reply["adopt"] => {
    return (context, allocation) => context.document(uri).session.expect(problem, { ...solution, allocation });
  };

  switch (question.kind) {
    case "what-if":
      return refuse(whatIfWording.name);
    case "ties": {
      const input = { timeLimit, known, count: question.count ?? TIES.listed };
      const answer = await context.search(uri, "Looking for other optima", "ties", input);
      const report = () => tiesReport(problem, answer);
      return {
        problem,
        status: answer.status,
        wording: tiesWording(answer),
        report,
        action: USE,
        adopt: use(answer.first),
      };
    }
    case "lottery": {
      const drawn = await context.search(uri, "Drawing lots", "lottery", { timeLimit, seed: question.seed });
      const wording = lotteryWording(problem, known, drawn, question.seed);
      return {
        problem,
        status: drawn.status,
        wording,
        report: () => solveReport(problem, drawn),
        action: USE,
        adopt: use(drawn),
      };
    }
    case "envy-free": {
      const answer = await context.search(uri, "Looking for an envy-free allocation", "envyFree", { timeLimit, known });
      return {
        problem,
        status: answer.envyFree.status,
        wording: envyFreeWording(problem, answer),
        report: () => envyFreeReport(problem, answer),
        action: "Add it to the file",
        adopt: (context) => {
          const { edit } = appendOptimum(context.document(uri).analysis, new Result(problem, answer.envyFree));
          return context.applyEdits(uri, "Insert Envy-Free Allocation", [edit]);
        },
      };
    }
  }
}
