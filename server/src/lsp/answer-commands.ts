// Serves the questions that follow a result, and carries out what their answers offer.
import * as v from "valibot";
import { TIES } from "../auction/answer";
import { LARGEST_SEED } from "../auction/random";
import { difference } from "../features/difference";
import type { Result } from "../features/result";
import type { AnswerCommands, ExplainedAnswer, Question } from "../protocol/answers";
import { groupDigits } from "../text/numbers";
import { BOOLEAN, fields, INTEGER, listOf, number, STRING } from "../text/schemas";
import { command, type CommandTable, parameter, URI } from "./command";
import type { CommandContext } from "./context";
import { offer, offered } from "./offers";
import { ask, type Reply } from "./questions";

/** A message names this many moves. */
const MOVES_ANNOUNCED = 4;

const between = (least: number, most: number) =>
  number(`a whole number from ${least} to ${groupDigits(most)}`, (n) => Number.isInteger(n) && n >= least && n <= most);

const QUESTION = parameter<Question>(
  "question",
  v.lazy((given) => {
    const { kind } = Object(given) as Partial<Question>;
    if (kind === "what-if") return fields({ kind: v.literal(kind), rules: listOf(STRING) });
    if (kind === "ties") return fields({ kind: v.literal(kind), count: v.optional(between(1, TIES.most)) });
    if (kind === "lottery") return fields({ kind: v.literal(kind), seed: between(0, LARGEST_SEED) });
    return fields({ kind: v.literal("envy-free", 'must be "what-if", "ties", "lottery" or "envy-free"') });
  }),
);

export const ANSWER_COMMANDS: CommandTable<AnswerCommands> = {
  answerQuestion: command([URI, QUESTION], async (context, uri, question) => {
    return (await ask(context, uri, await context.resultOf(uri), question)).report();
  }),

  explainAnswer: command(
    [URI, QUESTION, parameter("options", v.optional(fields({ announce: v.optional(BOOLEAN) })))],
    async (context, uri, question, options) => {
      const result = await context.resultOf(uri);
      const answer = explain(result, question, await ask(context, uri, result, question));
      if (options?.announce) context.client.tell(announce(context, uri, answer));
      return answer;
    },
  ),

  adoptOption: command([URI, parameter("id", INTEGER)], adopt),
};

function explain(result: Result, { kind }: Question, reply: Reply): ExplainedAnswer {
  const { allocations, ...words } = reply.wording;
  const firstId = offer(result, kind, reply);
  const options = allocations.map((allocation, index) => ({
    id: firstId + index,
    title: allocations.length > 1 ? `Alternative ${index + 1}` : null,
    difference: difference(reply.problem, result.bundles, allocation),
    action: reply.action,
  }));
  return { ...words, isSettled: reply.status !== "time-limit" && reply.status !== "cancelled", options };
}

async function adopt(context: CommandContext, uri: string, id: number): Promise<null> {
  const { reply, solution } = offered(context.document(uri).session.result, id);
  await reply.adopt(context, solution);
  return null;
}

/** For an editor without the result view: the answer as a message, and its first option as the message's button. */
async function announce(context: CommandContext, uri: string, answer: ExplainedAnswer): Promise<void> {
  const { window } = context.client.connection;
  const [option] = answer.options;
  const { moves = [], agents = [], overall = "" } = option?.difference ?? {};
  const some = (phrases: string[]) =>
    phrases.length > 0 &&
    `${phrases.slice(0, MOVES_ANNOUNCED).join("; ")}${phrases.length > MOVES_ANNOUNCED ? "; …" : "."}`;
  const sentences = [
    answer.headline,
    some(moves.map(({ items, from, to }) => `${items.join(", ")} from ${from ?? "nobody"} to ${to ?? "nobody"}`)),
    some(agents.map(({ name, change }) => `${name} ${change}`)),
    overall,
    ...answer.details,
  ];
  const message = sentences.filter(Boolean).join(" ");
  const chosen = await window.showInformationMessage(message, ...(option ? [{ title: option.action }] : []));
  if (chosen) await adopt(context, uri, option.id).catch(({ message }: Error) => window.showErrorMessage(message));
}
