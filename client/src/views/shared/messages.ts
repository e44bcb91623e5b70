// What passes between a panel, in the extension, and its view, in the webview.
import type { ExplainedAnswer, Question } from "../../../../server/src/protocol/answers";
import type { EDITOR_COMMANDS } from "../../../../server/src/protocol/commands";
import type { SourceRange } from "../../../../server/src/protocol/source-range";

/** All that a view shows: its content, or a notice in place of it. */
export type Screen<Content> = { uri: string; file: string } & ({ content: Content } | { notice: Notice });

export interface Notice {
  kind: "idle" | "busy" | "error";
  text: string;
  button?: { label: string; command: ViewCommand };
}

export type ViewCommand = keyof typeof EDITOR_COMMANDS;

export type ViewRequest =
  | { type: "ready" }
  | { type: "reveal"; range: SourceRange }
  | { type: "run"; command: ViewCommand }
  | { type: "ask"; question: Question }
  | { type: "stop"; kind: Question["kind"] }
  | { type: "adopt" | "export"; id: number };

/** The latest question of each kind, and how far its answer has got. */
export type Asked = { question: Question } & (
  { state: "searching" } | { state: "answered"; answer: ExplainedAnswer } | { state: "failed"; message: string }
);

/** Goes to the result view beside the screens. `reveals` asks it to bring that kind's answer into sight. */
export interface AnswersMessage {
  answers: Partial<Record<Question["kind"], Asked>>;
  reveals?: Question["kind"];
}
