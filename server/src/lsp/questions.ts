// Runs each kind of question on a document's result, and says how its answer is reported, worded and adopted.
import { TIES } from "../auction/answer";
import type { Problem } from "../auction/problem";
import type { Solution } from "../auction/solution";
import { envyFreeWording, lotteryWording, tiesWording, whatIfWording, type Wording } from "../features/answer-wording";
import { appendOptimum } from "../features/append-optimum";
import { toTextEdit } from "../features/positions";
import { Result } from "../features/result";
import { ruleEdits } from "../language/added-rules";
import { conflictLines } from "../language/conflicts";
import type { AnswerCommands, Question } from "../protocol/answers";
import { envyFreeReport, tiesReport, whatIfReport } from "../report/answer-reports";
import { type LinesOf, solveReport } from "../report/solve-report";
import type { CommandContext } from "./context";

export interface Reply {
  /** The one that the wording's allocations are of. */
  readonly problem: Problem;
  /** What each of those allocations is, but for the allocation itself. */
  readonly solution: Solution;
  readonly status: Solution["status"];
  readonly wording: Wording;
  readonly report: () => ReturnType<AnswerCommands["answerQuestion"]>;
  /** Says what `adopt` does. */
  readonly action: string;
  readonly adopt: (context: CommandContext, solution: Solution) => Promise<void> | void;
}

const USE = "Use this allocation";

export async function ask(context: CommandContext, uri: string, result: Result, question: Question): Promise<Reply> {
  const { problem, solution: known } = result;
  const { timeLimit, gap } = context.client.settings;
  const linesOf: LinesOf = (rules) => conflictLines(context.document(uri).analysis, rules);
  const use: Reply["adopt"] = (context, solution) => context.document(uri).session.expect(problem, solution);

  switch (question.kind) {
    case "what-if": {
      const changed = context.withRules(uri, question.rules);
      const input = { timeLimit, known, changed: changed.problem };
      const answer = await context.search(uri, "Trying out the rule", "whatIf", input);
      const after: LinesOf = (rules) => conflictLines(changed, rules);
      return {
        problem: changed.problem,
        solution: answer.after,
        status: answer.after.status,
        wording: whatIfWording(problem, answer, after(answer.after.conflict ?? [])),
        report: () => whatIfReport(problem, changed.problem, answer, { before: linesOf, after }),
        action: question.rules.length === 1 ? "Make it a rule" : "Make them rules",
        adopt: (context) => {
          const { analysis, session } = context.document(uri);
          const edits = ruleEdits(analysis, question.rules).map((edit) => toTextEdit(analysis, edit));
          // A fresh solve might come upon another tie than the one that was shown.
          session.expect(changed.problem, answer.after);
          return context.applyEdits(uri, "Add Rule", edits);
        },
      };
    }
    case "ties": {
      const input = { timeLimit, known, count: question.count ?? TIES.listed };
      const answer = await context.search(uri, "Looking for other optima", "ties", input);
      const report = () => tiesReport(problem, answer, linesOf);
      return {
        problem,
        // A tie that somebody picks was not drawn by lot, even if the result was.
        solution: { ...answer.first, seed: undefined },
        status: answer.status,
        wording: tiesWording(answer),
        report,
        action: USE,
        adopt: use,
      };
    }
    case "lottery": {
      const drawn = await context.search(uri, "Drawing lots", "lottery", { timeLimit, seed: question.seed });
      const wording = lotteryWording(problem, known, drawn, question.seed);
      return {
        problem,
        solution: drawn,
        status: drawn.status,
        wording,
        report: () => solveReport(problem, drawn, linesOf),
        action: USE,
        adopt: use,
      };
    }
    case "envy-free": {
      const answer = await context.search(uri, "Looking for an envy-free allocation", "envyFree", {
        timeLimit,
        gap,
        known,
      });
      return {
        problem,
        solution: answer.envyFree,
        status: answer.envyFree.status,
        wording: envyFreeWording(problem, answer),
        report: () => envyFreeReport(problem, answer, linesOf),
        action: "Add it to the file",
        adopt: (context) => {
          const { edit } = appendOptimum(
            context.document(uri).analysis,
            new Result(problem, answer.envyFree),
            "envy-free",
          );
          return context.applyEdits(uri, "Insert Envy-Free Allocation", [edit]);
        },
      };
    }
  }
}
