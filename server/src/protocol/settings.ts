// What a user can set, in the `ppcubes` section of the editor's settings or in `initializationOptions`.
import type { Algorithm } from "../auction/solution";

export const LANGUAGE_ID = "ppcubes";
export const SETTINGS_SECTION = "ppcubes";

export interface Settings {
  /** In seconds; 0 for none. */
  timeLimit: number;
  algorithm: Algorithm;
  /** A solve stops once its gap is this small; 0 asks for a proof. */
  gap: number;
  /** Solve a document that has been solved again as it is edited. */
  solveOnEdit: boolean;
}

export const DEFAULT_SETTINGS: Settings = { timeLimit: 60, algorithm: "auto", gap: 0, solveOnEdit: true };

export interface InitializationOptions extends Partial<Settings> {
  /** The client implements `EDITOR_COMMANDS`, so code lenses name those, and it shows progress by itself. */
  editorCommands?: boolean;
}
