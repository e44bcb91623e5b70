// One open document: analysed at most once a version, with its diagnostics and its solves kept in step.
import type { Diagnostic } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Solution } from "../auction/solution";
import { diagnostics } from "../features/diagnostics";
import { nodesToDraw } from "../features/search-tree";
import { analyse } from "../language/analyse";
import type { Analysis } from "../language/analysis";
import { spanAt } from "../language/span";
import { Announcer } from "./announcer";
import type { Client } from "./client";
import type { SolveQueue } from "./solve-queue";
import { SolveSession } from "./solve-session";

const LONGEST_DELAY_MILLISECONDS = 200;
/** Someone is waiting for a picture of the first nodes, so the rest of the search is only counted for this long. */
const TRACE_SECONDS = 3;

export class OpenDocument {
  readonly session: SolveSession;
  private readonly announcer: Announcer;
  private analysed?: Analysis;
  private isEdited = true;
  private analysisMilliseconds = 0;
  private publishing?: NodeJS.Timeout;
  private tracing?: AbortController;

  constructor(
    private text: TextDocument,
    private readonly client: Client,
    private readonly queue: SolveQueue,
  ) {
    this.session = new SolveSession(text.uri, {
      settings: () => client.settings,
      solve: (...request) => queue.solve(`solve ${text.uri}`, ...request),
      catchUp: () => this.catchUp(),
      onChange: () => this.announcer.announceSoon(),
    });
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
    this.session.follow(statesItsProblem(analysis) ? analysis.problem : undefined, isSolvable);
    return analysis;
  }

  /** Runs beside the document's solve, which a look at the search tree should neither stop nor wait for. */
  trace(): Promise<Solution> {
    this.tracing?.abort();
    const { signal } = (this.tracing = new AbortController());
    const { problem } = this.analysis;
    const settings = { algorithm: "textbook", timeLimit: TRACE_SECONDS, traceNodes: nodesToDraw(problem) } as const;
    return this.queue.solve(`trace ${this.uri}`, problem, settings, { signal });
  }

  cancel(): void {
    this.tracing?.abort();
    this.session.cancel();
  }

  close(): void {
    clearTimeout(this.publishing);
    this.tracing?.abort();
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
