// The refusal of a workbook in which the user must choose a sheet. It lists them, so that an editor can ask.
import { InputError } from "../../text/input-error";
import { quoted } from "./grid";

export class SheetChoiceError extends InputError {
  constructor(
    reason: string,
    readonly sheets: readonly string[],
  ) {
    super("table", `${reason} Choose one with --sheet: ${sheets.map(quoted).join(", ")}.`);
  }
}
