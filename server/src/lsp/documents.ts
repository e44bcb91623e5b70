// The documents that the client has open.
import { TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Client } from "./client";
import { OpenDocument } from "./open-document";
import type { SolveQueue } from "./solve-queue";

export class Documents {
  private readonly open = new Map<string, OpenDocument>();

  constructor(
    client: Client,
    private readonly queue: SolveQueue,
  ) {
    const texts = new TextDocuments(TextDocument);
    texts.onDidChangeContent(({ document }) => {
      const known = this.open.get(document.uri);
      if (known) known.edit(document);
      else this.open.set(document.uri, new OpenDocument(document, client, queue));
      queue.pool.warmUp();
    });
    texts.onDidClose(({ document }) => this.close(document.uri));
    texts.listen(client.connection);
  }

  get(uri: string): OpenDocument | undefined {
    return this.open.get(uri);
  }

  closeAll(): void {
    for (const uri of this.open.keys()) this.close(uri);
  }

  private close(uri: string): void {
    this.open.get(uri)?.close();
    this.open.delete(uri);
    if (this.open.size === 0) this.queue.pool.coolDown();
  }
}
