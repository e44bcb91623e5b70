// What is known about the client: what it can do, and how its user has set things.
import {
  type ClientCapabilities,
  type Connection,
  DidChangeConfigurationNotification,
  type InitializeParams,
  MarkupKind,
  MessageType,
  ShowMessageNotification,
} from "vscode-languageserver";
import { DEFAULT_SETTINGS, SETTINGS_SECTION } from "../protocol/settings";
import { isRecord } from "../text/schemas";
import { readSettings } from "./settings";

export class Client {
  capabilities: ClientCapabilities = {};
  hasEditorCommands = false;
  /** Always at hand, so that no solve waits for the client. */
  settings = DEFAULT_SETTINGS;
  private initialSettings = DEFAULT_SETTINGS;
  private lastComplaint = "";

  constructor(readonly connection: Connection) {
    connection.onInitialized(() => {
      if (this.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration && !this.hasEditorCommands) {
        this.tell(connection.client.register(DidChangeConfigurationNotification.type, { section: SETTINGS_SECTION }));
      }
      this.askForSettings();
    });
    connection.onDidChangeConfiguration(({ settings }: { settings: unknown }) => {
      if (isRecord(settings) && SETTINGS_SECTION in settings) this.configure(settings[SETTINGS_SECTION]);
      else this.askForSettings();
    });
  }

  initialize({ capabilities, initializationOptions }: InitializeParams): void {
    this.capabilities = capabilities;
    this.hasEditorCommands = isRecord(initializationOptions) && initializationOptions.editorCommands === true;
    this.configure(initializationOptions);
    this.initialSettings = this.settings;
  }

  get showsMarkdown(): boolean {
    return this.capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false;
  }

  /** For a message whose answer does not matter: a client that fails or is gone must not bring the server down. */
  tell(sending: Promise<unknown>): void {
    sending.catch(() => {});
  }

  show(type: MessageType, message: string): void {
    this.tell(this.connection.sendNotification(ShowMessageNotification.type, { type, message }));
  }

  private askForSettings(): void {
    if (!this.capabilities.workspace?.configuration) return;
    this.tell(this.connection.workspace.getConfiguration(SETTINGS_SECTION).then((section) => this.configure(section)));
  }

  private configure(section: unknown): void {
    const { settings, mistakes } = readSettings(isRecord(section) ? section : {});
    this.settings = { ...this.initialSettings, ...settings };
    const complaint = mistakes.map((mistake) => `The setting ${SETTINGS_SECTION}.${mistake} It is ignored.`).join(" ");
    if (complaint && complaint !== this.lastComplaint) this.show(MessageType.Warning, complaint);
    this.lastComplaint = complaint;
  }
}
