// The questions that follow a result. Each is closed until it is asked, and opening it asks it.
import type { AnswerOption, ExplainedAnswer, Question } from "../../../../server/src/protocol/answers";
import type { Explanation } from "../../../../server/src/protocol/explanation";
import { button, type Child, element, setChildren } from "../shared/dom";
import { request } from "../shared/frame";
import { icon } from "../shared/icons";
import type { AnswersMessage, Asked } from "../shared/messages";
import { differenceView } from "./difference";
import { section } from "./parts";
import "./answers.css";

type Kind = Question["kind"];

const TONE_ICONS = { good: "yes", caution: "warning", bad: "no" } as const;
/** A suggested seed is short enough to read out. */
const SUGGESTED_SEEDS = 10_000;

const ask = (question: Question) => request({ type: "ask", question });

// The elements outlive each drawing of the result, so that an answer and a half-typed rule do.
let answers: AnswersMessage["answers"] = {};
let reveals: Kind | undefined;
const places: Record<Kind, HTMLElement> = { "what-if": place(), ties: place(), lottery: place(), "envy-free": place() };
const rule = element("input", { type: "text", required: true, "aria-label": "A rule", spellcheck: "false" });
const seed = element("input", { type: "number", required: true, min: 0, max: 2 ** 32 - 1, id: "seed" });
const lottery = element(
  "div",
  "lottery",
  form(
    "Draw lots",
    () => ask({ kind: "lottery", seed: seed.valueAsNumber }),
    element("label", { for: "seed" }, "Seed"),
    seed,
  ),
  element("p", "muted", "Agree on the seed first, and draw once."),
  places.lottery,
);
const whatIf = topic(
  "What would it take?",
  undefined,
  element("p", "muted", "Pick an unmet goal above, or try out any rule. The result stays as it is."),
  form("Try it", () => ask({ kind: "what-if", rules: [rule.value] }), rule),
  places["what-if"],
);
const ties = topic("Is it the only best?", { kind: "ties" }, places.ties);
const envyFree = topic("Can nobody envy?", { kind: "envy-free" }, places["envy-free"]);
const topics: Record<Kind, HTMLDetailsElement> = { "what-if": whatIf, ties, lottery: ties, "envy-free": envyFree };

seed.valueAsNumber = Math.floor(Math.random() * SUGGESTED_SEEDS);
window.addEventListener(
  "message",
  ({ data }: MessageEvent<AnswersMessage | object>) => "answers" in data && update(data),
);

export function answersSection({ agents }: Explanation): HTMLElement {
  const example = agents.flatMap(({ unmet }) => unmet.goals).find(({ grant }) => grant)?.grant;
  rule.placeholder = example ?? "limit *: 3";
  envyFree.hidden = agents.every((agent) => agent.envyFree);
  // The section is in the page only once the caller has put it there.
  requestAnimationFrame(reveal);
  return section("answers", "Further questions", whatIf, ties, envyFree);
}

/** For an unmet goal, with the rule that would grant it. */
export function whatIfButton(grant: string): HTMLElement {
  const attributes = { class: "link what-if", title: `Try out the rule "${grant}"` };
  const onClick = () => {
    reveals = "what-if";
    ask({ kind: "what-if", rules: [grant] });
  };
  return button(attributes, onClick, "What would it take?");
}

function update(message: AnswersMessage): void {
  const earlier = answers;
  answers = message.answers;
  for (const kind of Object.keys(places) as Kind[]) {
    const asked = answers[kind];
    if (JSON.stringify(asked) === JSON.stringify(earlier[kind])) continue;
    const hadFocus = places[kind].contains(document.activeElement);
    setChildren(places[kind], asked && content(asked));
    if (hadFocus) places[kind].focus({ preventScroll: true });
    if (asked || kind !== "lottery") topics[kind].open = asked !== undefined;
    if (asked?.question.kind === "what-if") rule.value = asked.question.rules.join("; ");
  }
  reveals = message.reveals ?? reveals;
  reveal();
}

/** Again when the answer comes, since the page may have been too short for the question to reach the top. */
function reveal(): void {
  if (!reveals || !topics[reveals].isConnected) return;
  topics[reveals].scrollIntoView({ block: "nearest" });
  if (document.hasFocus()) places[reveals].focus({ preventScroll: true });
  if (answers[reveals] && answers[reveals]?.state !== "searching") reveals = undefined;
}

function content(asked: Asked): Child {
  const again = button("link", () => ask(asked.question), "Search again");
  switch (asked.state) {
    case "searching": {
      const cancel = button("secondary", () => request({ type: "stop", kind: asked.question.kind }), "Cancel");
      return element("p", "searching", element("progress", { "aria-label": "Searching" }), "Searching…", cancel);
    }
    case "failed":
      return element("p", "finding", icon("no", "Failed:"), element("span", {}, asked.message));
    case "answered": {
      const { answer, question } = asked;
      const drawing = question.kind === "ties" && answer.options.length > 0 && lottery;
      return [findingView(answer, !answer.isSettled && again), drawing, answer.options.map(optionView)];
    }
  }
}

function findingView({ tone, headline, details }: ExplainedAnswer, again: Child): Child {
  const words = [element("strong", {}, headline), " ", element("span", "muted", details.join(" ")), " ", again];
  return element("p", "finding", icon(TONE_ICONS[tone]), element("span", {}, words));
}

function optionView({ id, title, difference, action }: AnswerOption): HTMLElement {
  const adopt = button(title ? "secondary" : "primary", () => request({ type: "adopt", id }), action);
  const handOn = button("secondary", () => request({ type: "export", id }), "Export…");
  const actions = element("div", "actions", adopt, handOn);
  return element("div", "option", title && element("h3", {}, title), differenceView(difference), actions);
}

function topic(title: string, question: Question | undefined, ...children: Child[]): HTMLDetailsElement {
  const details = element(
    "details",
    "topic",
    element("summary", {}, element("span", {}, title)),
    element("div", {}, children),
  );
  details.addEventListener("toggle", () => {
    if (!question) return;
    if (details.open && !answers[question.kind]) ask(question);
    if (!details.open && answers[question.kind]?.state === "searching") request({ type: "stop", kind: question.kind });
  });
  return details;
}

function place(): HTMLElement {
  return element("div", { class: "answer-place", tabindex: -1, "aria-live": "polite" });
}

function form(label: string, submit: () => void, ...controls: Child[]): HTMLElement {
  const made = element("form", {}, controls, element("button", "secondary", label));
  made.addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
  return made;
}
