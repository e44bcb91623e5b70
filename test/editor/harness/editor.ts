// A real VS Code workbench with the packaged extension installed, driven through Chromium as a person would drive it.
// Everything here waits for a condition, never for a time, so that a slow machine only makes it slower.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { chromium } from "playwright-core";
import { findOnPath, manifest, VSIX } from "../../../scripts/project.mjs";
import { startWorkbench } from "../../../scripts/workbench/start.mjs";
import { Document } from "./document";
import { PATIENCE, until } from "./waiting";

export const THEMES = {
  light: { name: "Light Modern", cssClass: "vs", viewKind: "vscode-light" },
  dark: { name: "Dark Modern", cssClass: "vs-dark", viewKind: "vscode-dark" },
  "high-contrast": { name: "Dark High Contrast", cssClass: "hc-black", viewKind: "vscode-high-contrast" },
  "high-contrast-light": {
    name: "Light High Contrast",
    cssClass: "hc-light",
    viewKind: "vscode-high-contrast-light",
  },
};

const SETTINGS = {
  "workbench.colorTheme": THEMES.dark.name,
  "workbench.reduceMotion": "on",
  "workbench.tips.enabled": false,
  "workbench.editor.empty.hint": "hidden",
  "workbench.editor.useModal": "off",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  // A view or an editor that takes the focus late must not close the palette.
  "workbench.quickOpen.closeOnFocusLost": false,
  "window.commandCenter": false,
  "editor.minimap.enabled": false,
  // Otherwise the browser saves every edit, and no test would see an unsaved document.
  "files.autoSave": "off",
  "files.hotExit": "off",
  // A solve that a test means to cancel must not end by itself.
  "ppcubes.timeLimit": 0,
};

const OFFLINE_CHROMIUM = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** Needs `npm run package` first. The workspace is a copy of examples/; `restricted` leaves it untrusted. */
export async function openEditor({ restricted = false, width = 1400, height = 900, scale = 1, settings = {} } = {}) {
  const executablePath = process.env.CHROMIUM ?? ["google-chrome", "chromium"].map(findOnPath).find(Boolean);
  if (!executablePath) throw new Error("Chromium is needed: put it on the PATH, or its path in CHROMIUM.");

  const folder = join(mkdtempSync(join(tmpdir(), "ppcubes-")), "examples");
  cpSync("examples", folder, { recursive: true });
  const workbench = await startWorkbench({ vsix: VSIX, folder, restricted, settings: { ...SETTINGS, ...settings } });
  const editor = new Editor(workbench, folder);
  try {
    editor.browser = await chromium.launch({ executablePath, args: OFFLINE_CHROMIUM, timeout: PATIENCE });
    editor.page = await editor.browser.newPage({
      viewport: { width, height },
      deviceScaleFactor: scale,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    await editor.signIn();
    return editor;
  } catch (error) {
    await editor.close();
    throw error;
  }
}

export class Editor {
  browser;
  page;

  constructor(
    readonly workbench,
    readonly folder,
  ) {}

  async signIn() {
    this.page.setDefaultTimeout(PATIENCE);
    await this.page.goto(this.workbench.url);
    await this.page.locator("input[type=password]").fill(this.workbench.password);
    await this.page.keyboard.press("Enter");
    await this.extensionsKnown();
  }

  /** Starts the extension afresh. The command waits until the layout is stored, and the browser's own reload does not. */
  async reload() {
    await Promise.all([this.page.waitForEvent("load"), this.run("Developer: Reload Window")]);
    await this.extensionsKnown();
  }

  /** Until files have the language's icon, the palette and the menus lack the extension's commands too. */
  private async extensionsKnown() {
    await this.page.locator(".explorer-item.ppcubes-lang-file-icon").first().waitFor();
  }

  async close() {
    await this.browser?.close();
    await this.workbench.stop();
    rmSync(dirname(this.folder), { recursive: true, force: true });
  }

  /** Opens a file of the workspace, after writing `text` to it if that is given. */
  async open(name, text?) {
    if (text !== undefined) this.write(name, text);
    await this.quickOpen("Control+p", join(this.folder, name));
    await this.choice(name).click();
    return this.named(name);
  }

  /** A file that is showing. */
  named(name) {
    return this.document(`[data-uri$="/${encodeURIComponent(name)}"]`);
  }

  write(name, text) {
    writeFileSync(join(this.folder, name), text);
  }

  /** A file of the installed extension. */
  installedFile(path) {
    return join(
      this.workbench.profile,
      "extensions",
      `${manifest.publisher}.${manifest.name}-${manifest.version}`,
      path,
    );
  }

  /** The untitled document that is showing. */
  untitled() {
    return this.document('[data-uri^="untitled:"]');
  }

  private async document(selector) {
    const document = new Document(this, this.page.locator(`.editor-instance .monaco-editor${selector}`));
    await document.root.locator(".view-line").first().waitFor();
    // The status bar item comes once the server is running.
    if (
      await this.page
        .locator('.editor-instance[data-mode-id="ppcubes"]')
        .filter({ has: this.page.locator(`.monaco-editor${selector}`) })
        .count()
    )
      await this.status.waitFor();
    return document;
  }

  /** Runs a command from the palette. That lists what applied when it opened, so wait for the state that it needs. */
  async run(title) {
    await this.quickOpen("F1", `>${title}`);
    await this.choice(title).click();
  }

  private async quickOpen(key, text) {
    await this.page.keyboard.press(key);
    await this.input.fill(text);
  }

  /** The text box of the palette, a quick pick or an input box. */
  get input() {
    return this.page.locator(".quick-input-widget:visible .quick-input-box input");
  }

  /** The whole label counts, but for a category: a longer one that was used recently would be listed first. */
  choice(label) {
    const whole = new RegExp(`(^|: )${label.replace(/[^\w ]/g, "\\$&")}$`);
    return this.page
      .locator(".quick-input-list .monaco-list-row:visible")
      .filter({ has: this.page.locator(".label-name", { hasText: whole }) })
      .first();
  }

  /** Fills in the input box that shows `prompt`. */
  async answer(prompt, text) {
    await this.page.locator(".quick-input-widget", { hasText: prompt }).waitFor();
    await this.input.fill(text);
    await this.page.keyboard.press("Enter");
  }

  /** Gives the open or save dialog a file of the workspace. The dialog overwrites its box until it has loaded. */
  async answerWithFile(name) {
    await this.choice("..").waitFor();
    const path = join(this.folder, name);
    await this.input.fill(path);
    await this.input.press("Enter");
    // The next prompt may take the dialog's place without the box ever hiding.
    await until(async () => !(await this.input.evaluateAll((boxes) => boxes.map(({ value }) => value))).includes(path));
  }

  async chooseInExplorer(name, title) {
    await this.run("Refresh Explorer");
    await this.page.getByRole("treeitem", { name }).click({ button: "right" });
    // A menu ignores clicks just after it opens, but not keys.
    const entry = this.page.getByRole("menuitem", { name: title });
    await entry.hover();
    await this.page.locator(".monaco-menu .action-item.focused").filter({ has: entry }).waitFor();
    await this.page.keyboard.press("Enter");
    await entry.waitFor({ state: "hidden" });
  }

  notification(text?) {
    return this.page.locator(".notification-toast", { hasText: text });
  }

  /** The extension's status bar item. */
  get status() {
    return this.page.locator('.statusbar-item[id$="ppcubes.status"]');
  }

  /** The content of the webview that is showing. */
  get view() {
    return this.page.frameLocator("iframe.webview.ready:visible").frameLocator("#active-frame");
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  setClipboard(text) {
    return this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
  }

  /** Sets a number or a choice in the settings editor. The workbench does not watch the file, but does write it. */
  async setSetting(key, value) {
    await this.run("Preferences: Open Settings (UI)");
    await this.page.locator(".settings-editor .suggest-input-container").click();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(`@id:${key}`);
    const setting = this.page.locator(`.setting-item-contents[data-key="${key}"]`);
    if (typeof value === "number") await setting.locator("input").fill(String(value));
    else await setting.locator("select").selectOption(value);
    const file = join(this.workbench.profile, "User", "settings.json");
    await until(() => readFileSync(file, "utf8").includes(`"${key}": ${JSON.stringify(value)}`));
    await this.closeEditor();
  }

  async setTheme(theme: keyof typeof THEMES) {
    const { name, cssClass } = THEMES[theme];
    await this.run("Preferences: Color Theme");
    await this.page.getByPlaceholder(/Color Theme/).fill(name);
    await this.choice(name).click();
    await this.page.locator(`.monaco-workbench.${cssClass}`).waitFor();
  }

  /** Closes every editor without saving, clears the notifications, and removes the files that were added. */
  async reset() {
    await this.page.keyboard.press("Escape");
    while ((await this.tabs.count()) > 0) await this.closeEditor();
    if ((await this.notification().count()) > 0) await this.run("Notifications: Clear All Notifications");
    // The explorer draws only the rows that fit.
    const examples = readdirSync("examples");
    for (const name of readdirSync(this.folder)) {
      if (!examples.includes(name)) rmSync(join(this.folder, name), { recursive: true });
    }
  }

  private get tabs() {
    return this.page.locator(".tabs-container .tab");
  }

  private async closeEditor() {
    const open = await this.tabs.count();
    await this.run("View: Revert and Close Editor");
    await this.tabs.nth(open - 1).waitFor({ state: "detached" });
  }

  async screenshot(path, clip?) {
    mkdirSync(dirname(path), { recursive: true });
    await this.page.screenshot({ path, clip });
  }
}
