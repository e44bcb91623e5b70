// The protocol's standard progress, with a cancel button. It shows from the first report until it is ended.
import type { WorkDoneProgressServerReporter } from "vscode-languageserver";
import type { Client } from "./client";

export class ProgressBar {
  private shown?: Promise<WorkDoneProgressServerReporter>;

  constructor(
    private readonly client: Client,
    private readonly title: string,
    private readonly cancel: () => void,
  ) {}

  get isShown(): boolean {
    return this.shown !== undefined;
  }

  report(message: string): void {
    this.shown ??= this.client.connection.window.createWorkDoneProgress().then((progress) => {
      progress.begin(this.title, undefined, undefined, true);
      progress.token.onCancellationRequested(this.cancel);
      return progress;
    });
    this.client.tell(this.shown.then((progress) => progress.report(message)));
  }

  end(): void {
    if (this.shown) this.client.tell(this.shown.then((progress) => progress.done()));
    this.shown = undefined;
  }
}
