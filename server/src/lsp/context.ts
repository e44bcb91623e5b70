// What one request's command may ask of the server.
import { type CancellationToken, ResponseError, type TextEdit } from "vscode-languageserver";
import type { Problem } from "../auction/problem";
import type { Progress } from "../auction/solution";
import { toRange } from "../features/positions";
import type { Result } from "../features/result";
import { withRules } from "../language/added-rules";
import type { Analysis } from "../language/analysis";
import { ERROR_CODES } from "../protocol/commands";
import { progressText } from "../report/verdict";
import type { JobAnswer, JobInput, JobName } from "../runner/job";
import { printable } from "../text/terminal";
import type { Client } from "./client";
import { refuse } from "./command";
import type { Documents } from "./documents";
import type { OpenDocument } from "./open-document";
import { ProgressBar } from "./progress-bar";

/** A search that ends sooner shows no progress, which would only flicker. */
const QUIET_MILLISECONDS = 400;

export class CommandContext {
  constructor(
    readonly client: Client,
    readonly documents: Documents,
    private readonly token: CancellationToken,
  ) {}

  /** Refuses a document that is not open. */
  document(uri: string): OpenDocument {
    return this.documents.get(uri) ?? refuse(`The document ${printable(uri)} is not open.`);
  }

  /** Also refuses a document that has errors, or no agents. */
  problemOf(uri: string): Problem {
    const { analysis } = this.document(uri);
    const errors = analysis.diagnostics.filter(({ severity }) => severity === "error");
    if (errors.length === 0) {
      if (analysis.problem.agents.length > 0) return analysis.problem;
      refuse("There is nothing to solve yet. Write a goal, such as: agent Ann: sofa & lamp : 5");
    }
    const { client } = this;
    const range = toRange(analysis, errors[0]);
    if (!client.hasEditorCommands && client.capabilities.window?.showDocument?.support) {
      client.tell(client.connection.window.showDocument({ uri, selection: range, takeFocus: true }));
    }
    const place = `line ${range.start.line + 1}, column ${range.start.character + 1}`;
    const lead = errors.length === 1 ? `an error at ${place}` : `errors. The first is at ${place}`;
    const message = `The goal base has ${lead}: ${printable(errors[0].message)}`;
    throw new ResponseError(ERROR_CODES.documentHasErrors, message, { range });
  }

  /** The document with these rule lines added, as `--rule` adds them. Refuses a rule that is wrong, or contradicts others. */
  withRules(uri: string, rules: readonly string[]): Analysis {
    this.problemOf(uri);
    const analysis = withRules(this.document(uri).analysis, rules);
    const error = analysis.diagnostics.find(({ severity }) => severity === "error");
    return error ? refuse(printable(error.message)) : analysis;
  }

  /** The result that the document shows. If there is none, it is solved first. */
  async resultOf(uri: string): Promise<Result> {
    const { session } = this.document(uri);
    const result = await this.cancellable(session.awaitResult(this.problemOf(uri)), () => session.cancel());
    return result && result === this.documents.get(uri)?.session.result ? result : withdraw();
  }

  /**
   * Runs a job on the document's problem, or on one made from it, beside its solve, with progress under `title`. A cancel ends it with its
   * best so far. It is withdrawn if the problem changes, or the same job is started again.
   */
  async search<Name extends JobName>(
    uri: string,
    title: string,
    job: Name,
    input: JobInput<Name>,
    problem = this.problemOf(uri),
  ): Promise<JobAnswer<Name>> {
    const stated = this.problemOf(uri);
    const bar = new ProgressBar(this.client, title, () => search.cancel());
    const showing = setTimeout(() => bar.report("Searching…"), QUIET_MILLISECONDS);
    const onProgress = (progress: Progress) => bar.isShown && bar.report(progressText(progress, problem.agents.length));
    const search = this.document(uri).searches.start(stated, job, problem, input, onProgress);
    try {
      const answer = await this.cancellable(search.answer, () => search.cancel());
      return !search.isWithdrawn && this.documents.get(uri)?.revision.states(stated) ? answer : withdraw();
    } finally {
      clearTimeout(showing);
      bar.end();
    }
  }

  /** Edits the document's current version through the client, or refuses. */
  async applyEdits(uri: string, label: string, edits: TextEdit[]): Promise<void> {
    const { capabilities, connection } = this.client;
    if (!capabilities.workspace?.applyEdit) refuse("This editor does not let a language server edit text.");
    const { version } = this.document(uri);
    const edit = capabilities.workspace.workspaceEdit?.documentChanges
      ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
      : { changes: { [uri]: edits } };
    const { applied } = await connection.workspace.applyEdit({ label, edit });
    if (!applied) refuse("The editor did not make the change. The document may be read-only.");
  }

  /** Calls `cancel` if the client cancels the request before the work is done. */
  cancellable<T>(work: Promise<T>, cancel: () => void): Promise<T> {
    if (this.token.isCancellationRequested) cancel();
    const listener = this.token.onCancellationRequested(cancel);
    return work.finally(() => listener.dispose());
  }
}

function withdraw(): never {
  throw new ResponseError(ERROR_CODES.withdrawn, "The document changed before its result was ready.");
}
