// The server's commands for the questions that follow a result.
import type { ChangeReport, TiesReport } from "../report/answer-reports";
import type { SolveReport } from "../report/solve-report";
import type { Tone } from "../report/verdict";
import type { Difference } from "./difference";

/** Each solves the document first if it has no result, and but for `adoptOption` leaves that result alone. */
export interface AnswerCommands {
  /** `what-if` and `envy-free` give a `ChangeReport`, `ties` a `TiesReport`, and `lottery` a `SolveReport`. */
  answerQuestion(uri: string, question: Question): ChangeReport | TiesReport | SolveReport;
  /** With `announce`, the answer is also shown as a message, with a button to adopt it. */
  explainAnswer(uri: string, question: Question, options?: { announce?: boolean }): ExplainedAnswer;
  /** Does what an option of the latest answer to its question offers. */
  adoptOption(uri: string, id: number): null;
}

export type Question =
  /** Each rule is a line of the language, such as "give Ann: piano". */
  | { kind: "what-if"; rules: string[] }
  | { kind: "ties"; count?: number }
  | { kind: "lottery"; seed: number }
  | { kind: "envy-free" };

/** An answer made ready to draw. Every string is plain text. */
export interface ExplainedAnswer {
  tone: Tone;
  headline: string;
  details: string[];
  /** False if the search was stopped, so that another might find more. */
  isSettled: boolean;
  options: AnswerOption[];
}

/** Another allocation, as it differs from the document's result. */
export interface AnswerOption {
  id: number;
  /** Null if the answer has no other option. */
  title: string | null;
  difference: Difference;
  /** What adopting it does, such as "Make it a rule". */
  action: string;
}
