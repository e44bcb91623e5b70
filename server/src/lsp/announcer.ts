// Tells the client how one document's solve stands, and has it ask again for the hints and lenses that show it.
import { MessageType } from "vscode-languageserver";
import type { Result } from "../features/result";
import { SOLVE_STATE_NOTIFICATION, type SolveState } from "../protocol/solve-state";
import type { Client } from "./client";
import { ProgressBar } from "./progress-bar";
import type { SolveSession } from "./solve-session";

/** Long enough for a command's answer to leave first, and for a quick solve never to show as running. */
const DELAY_MILLISECONDS = 20;

interface Subject {
  readonly session: SolveSession;
  markMistakes(): void;
  cancel(): void;
}

export class Announcer {
  private timer?: NodeJS.Timeout;
  private shownState: SolveState["state"] = "unsolved";
  private shownResult?: Result;
  private readonly progress: ProgressBar;

  constructor(
    private readonly client: Client,
    private readonly document: Subject,
  ) {
    this.progress = new ProgressBar(client, "Nash WDP", () => document.cancel());
  }

  /** What is sent is the state at the time of sending, so it is never one that an edit has overtaken. */
  announceSoon(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      const { result } = this.document.session;
      if (result?.solution.conflict !== this.shownResult?.solution.conflict) this.document.markMistakes();
      this.announce();
    }, DELAY_MILLISECONDS);
  }

  /** Speaks at once, since the same document may be opened again. */
  close(): void {
    clearTimeout(this.timer);
    if (this.shownState !== "unsolved") this.announce();
  }

  private announce(): void {
    const { client } = this;
    const { state, result } = this.document.session;
    const { workspace } = client.capabilities;
    const isNews = result !== this.shownResult || state.state !== this.shownState;

    client.tell(client.connection.sendNotification(SOLVE_STATE_NOTIFICATION, state));
    if (isNews && workspace?.inlayHint?.refreshSupport) {
      client.tell(client.connection.languages.inlayHint.refresh());
    }
    if (isNews && workspace?.codeLens?.refreshSupport) {
      client.tell(client.connection.sendRequest("workspace/codeLens/refresh"));
    }
    if (!client.hasEditorCommands) this.announceInStandardWays(state);
    this.shownState = state.state;
    this.shownResult = result;
  }

  /** For a client that does not know our notification. A command's failure reaches it as the command's answer. */
  private announceInStandardWays(state: SolveState): void {
    const { client } = this;
    if (state.state === "failed" && state.automatic) client.show(MessageType.Error, state.message);
    if (state.state === "solving") this.progress.report(state.summary);
    else this.progress.end();
  }
}
