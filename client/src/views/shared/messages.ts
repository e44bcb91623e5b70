// What passes between a panel, in the extension, and its view, in the webview.
import type { EDITOR_COMMANDS, SourceRange } from "../../../../server/src/protocol/commands";

/** All that a view shows: its content, or a notice in place of it. */
export type Screen<Content> = { uri: string; file: string } & ({ content: Content } | { notice: Notice });

export interface Notice {
  kind: "idle" | "busy" | "error";
  text: string;
  button?: { label: string; command: ViewCommand };
}

export type ViewCommand = keyof typeof EDITOR_COMMANDS;

export type ViewRequest =
  { type: "ready" } | { type: "reveal"; range: SourceRange } | { type: "run"; command: ViewCommand };
