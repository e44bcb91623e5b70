// Users' text in a list of the editor's, such as completions, the outline or quick fixes.
import { printable } from "../../text/terminal";

/** VS Code draws `$(bug)` in a label as an icon. A zero-width space stops that, and shows as nothing in any editor. */
export function label(text: string): string {
  return text.trim() === "" ? `"${printable(text)}"` : printable(text).replaceAll("$(", "$\u200b(");
}
