// One open document: analysed at most once a version, with its diagnostics and its solves kept in step.
import type { Diagnostic } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { diagnostics } from "../features/diagnostics";
import { analyse } from "../language/analyse";
import type { Analysis } from "../language/analysis";
import { spanAt } from "../language/span";
import { Announcer } from "./announcer";
import type { Client } from "./client";
import { Searches } from "./searches";
import type { SolveQueue } from "./solve-queue";
import { SolveSession } from "./solve-session";

const LONGEST_DELAY_MILLISECONDS = 200;

export class OpenDocument {
  readonly session: SolveSession;
  readonly searches: Searches;
  private readonly announcer: Announcer;
  private analysed?: Analysis;
  private isEdited = true;
  private analysisMilliseconds = 0;
  private publishing?: NodeJS.Timeout;

  constructor(
    private text: TextDocument,
    private readonly client: Client,
    queue: SolveQueue,
  ) {
    this.session = new SolveSession(text.uri, {
      settings: () => client.settings,
      solve: (...request) => queue.run(`solve ${text.uri}`, "solve", ...request),
      catchUp: () => this.catchUp(),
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

  get analysis(): Analysis {
    return this.catchUp();
  }

  /** Analysis waits about as long as it takes, so that fast typing in a large file cannot pile up work. */
  edit(text: TextDocument): void {
    this.text = text;
    this.isEdited = true;
    clearTimeout(this.publishing);
    const delay = Math.min(this.analysisMilliseconds, LONGEST_DELAY_MILLISECONDS);
    this.publishing = setTimeout(() => this.publish(diagnostics(this.analysis, this.uri), this.version), delay);
  }

  catchUp(): Analysis {
    if (this.analysed && !this.isEdited) return this.analysed;
    const start = performance.now();
    const analysis = (this.analysed = analyse(this.text.getText(), this.analysed));
    this.analysisMilliseconds = performance.now() - start;
    this.isEdited = false;
    const isSolvable = !analysis.hasErrors && analysis.problem.agents.length > 0;
    const problem = statesItsProblem(analysis) ? analysis.problem : undefined;
    this.session.follow(problem, isSolvable);
    this.searches.follow(problem);
    return analysis;
  }

  cancel(): void {
    this.searches.cancel();
    this.session.cancel();
  }

  close(): void {
    clearTimeout(this.publishing);
    this.searches.follow(undefined);
    this.session.close();
    this.announcer.close();
    this.publish([]);
  }

  private publish(found: Diagnostic[], version?: number): void {
    this.client.tell(this.client.connection.sendDiagnostics({ uri: this.uri, version, diagnostics: found }));
  }
}

/** Solving ignores allocation blocks, so a mistake in one leaves no doubt about the problem. */
function statesItsProblem({ hasErrors, complete, diagnostics, lines }: Analysis): boolean {
  if (!hasErrors) return true;
  const isHarmless = ({ code, severity, start }: Analysis["diagnostics"][number]) => {
    if (severity !== "error") return code !== "too-many-diagnostics";
    const kind = spanAt(lines, start)?.statement.kind;
    return kind === "allocation" || kind === "assignment";
  };
  return complete && diagnostics.every(isHarmless);
}
