// `ppcubes lsp`.
import { Option } from "commander";
import { EXIT } from "./exit";
import type { Subcommand } from "./subcommand";

export const command: Subcommand = {
  description: "run the language server",
  arguments: [],
  options: [
    new Option("--stdio", "talk over standard input and output, which is the only way"),
    new Option("--clientProcessId <id>").hideHelp(),
  ],
  async run() {
    await import("../lsp/main");
    return EXIT.done;
  },
};
