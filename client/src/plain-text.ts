// Keeps text from being read as markup by VS Code's own widgets.

const WORD_JOINER = "\u2060";

/**
 * Notifications turn `[label](command:id)` into a link, and the status bar and quick picks turn `$(name)` into an
 * icon. Notifications have no way to escape, so an invisible character goes before the parenthesis.
 */
export function plainText(text: string): string {
  return text.replace(/(?<=[\]$])\(/g, `${WORD_JOINER}(`);
}
