// One open document: analysed at most once a version, with its diagnostics and its solves kept in step.
import type { Diagnostic } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { diagnostics } from "../features/diagnostics";
import type { Analysis } from "../language/analysis";
import { Announcer } from "./announcer";
import type { Client } from "./client";
import { Revision } from "./revision";
import { Searches } from "./searches";
import type { SolveQueue } from "./solve-queue";
import { SolveSession } from "./solve-session";

const LONGEST_DELAY_MILLISECONDS = 200;

export class OpenDocument {
  readonly session: SolveSession;
  readonly searches: Searches;
  private readonly announcer: Announcer;
  private analysed?: Revision;
  private isEdited = true;
  private following?: NodeJS.Timeout;

  constructor(
    private text: TextDocument,
    private readonly client: Client,
    queue: SolveQueue,
  ) {
    this.session = new SolveSession(text.uri, {
      settings: () => client.settings,
      solve: (...request) => queue.run(`solve ${text.uri}`, "solve", ...request),
      states: (problem) => this.revision.states(problem),
      solvable: () => this.revision.solvable,
      onChange: () => this.announcer.announceSoon(),
    });
    this.searches = new Searches(text.uri, queue);
    this.announcer = new Announcer(client, this);
    this.edit(text);
  }

  get uri(): string {
    return this.text.uri;
  }

  get version(): number {
    return this.text.version;
  }

  /** The newest text, analysed. */
  get revision(): Revision {
    if (!this.analysed || this.isEdited) this.analysed = new Revision(this.text.getText(), this.analysed);
    this.isEdited = false;
    return this.analysed;
  }

  get analysis(): Analysis {
    return this.revision.analysis;
  }

  /** Analysis waits about as long as it takes, so that fast typing in a large file cannot pile up work. */
  edit(text: TextDocument): void {
    this.text = text;
    this.isEdited = true;
    clearTimeout(this.following);
    const delay = Math.min(this.analysed?.milliseconds ?? 0, LONGEST_DELAY_MILLISECONDS);
    this.following = setTimeout(() => this.follow(), delay);
  }

  /** Publishes the diagnostics, among them the lines that an infeasible result blames. */
  markMistakes(): void {
    const options = { capabilities: this.client.capabilities, conflict: this.session.result?.solution.conflict };
    this.publish(diagnostics(this.analysis, this.uri, options), this.version);
  }

  cancel(): void {
    this.searches.cancel();
    this.session.cancel();
  }

  close(): void {
    clearTimeout(this.following);
    this.searches.keep(() => false);
    this.session.close();
    this.announcer.close();
    this.publish([]);
  }

  private follow(): void {
    this.session.follow();
    this.searches.keep((problem) => this.revision.states(problem));
    this.markMistakes();
  }

  private publish(found: Diagnostic[], version?: number): void {
    this.client.tell(this.client.connection.sendDiagnostics({ uri: this.uri, version, diagnostics: found }));
  }
}
