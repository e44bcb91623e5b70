// A text editor on screen: what it shows, and what a person can do in it. Lines and columns count from 1.

/** After the cursor or a diagnostic moves, the editor waits this many milliseconds and then asks for fixes itself. */
const LIGHT_BULB_DELAY = 250;

export class Document {
  constructor(
    private readonly editor,
    readonly root,
  ) {}

  private get page() {
    return this.editor.page;
  }

  /** The visible lines as drawn, inlay hints included, from the top. */
  lines() {
    return this.root
      .locator(".view-lines > .view-line")
      .evaluateAll((lines) =>
        lines
          .sort((a, b) => a.offsetTop - b.offsetTop)
          .map((line) => line.textContent.replaceAll("\u00a0", " ").replace(/[\u200a-\u200c]/g, "")),
      );
  }

  async text() {
    return (await this.lines()).join("\n");
  }

  /** Inlay hints that hold `text`. Their padding is drawn as blank hints, which do not count. */
  hint(text = /[^\s\u200a-\u200c]/) {
    return this.root.locator('.view-line span[class*="dyn-rule"]', { hasText: text });
  }

  lens(text) {
    return this.root.locator(".codelens-decoration :is(a, span)", { hasText: text });
  }

  get errors() {
    return this.root.locator(".squiggly-error");
  }

  /** As "line:column". */
  async cursor() {
    const position = await this.page.locator('[id="status.editor.selection"]').innerText();
    return position.match(/\d+/g).slice(0, 2).join(":");
  }

  async focus() {
    await this.root.locator(":is(.native-edit-context, textarea.inputarea)").first().focus();
  }

  async goTo(line, column = 1) {
    await this.focus();
    await this.page.keyboard.press("Control+g");
    await this.editor.input.fill(`:${line}:${column}`);
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: new RegExp(`line ${line}\\b`) }).waitFor();
    await this.page.keyboard.press("Enter");
    await this.editor.input.waitFor({ state: "hidden" });
    await this.root.locator(":is(.native-edit-context, textarea.inputarea):focus").waitFor({ state: "attached" });
  }

  async type(line, column, text) {
    await this.goTo(line, column);
    await this.page.keyboard.type(text);
  }

  /** Opens a widget with `key`. */
  async openWidget(line, column, key) {
    await this.page.keyboard.press("Escape");
    await this.goTo(line, column);
    await this.page.keyboard.press(key);
  }

  /** Applies the first quick fix at a place, whose title must hold `text`. */
  async quickFix(line, column, text) {
    await this.page.keyboard.press("Escape");
    await this.goTo(line, column);
    // The editor's own request cancels one that is under way. A page's timers fire in order, so this one follows it.
    await this.page.evaluate((delay) => new Promise((resolve) => setTimeout(resolve, delay)), LIGHT_BULB_DELAY);
    await this.page.keyboard.press("Control+.");
    await this.page.locator(".action-widget .monaco-list-row.focused", { hasText: text }).waitFor();
    await this.page.keyboard.press("Enter");
  }

  /** Shows the hover at a place. It is not redrawn, so wait first for the result that `text` needs. */
  async hover(line, column, text?) {
    const hover = this.root.locator(".monaco-hover:visible", { hasText: text });
    await this.page.keyboard.press("Escape");
    await this.goTo(line, column);
    await this.editor.run("Show or Focus Hover");
    await hover.waitFor();
    return hover;
  }

  async clickLens(text) {
    // A lens in an editor without the focus can miss the click.
    await this.focus();
    await this.lens(text).first().click();
  }
}
