// package.json cannot import the protocol, so this holds the two together.
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import manifest from "../../package.json";
import { ALGORITHMS } from "../../server/src/auction/solution";
import { COMMAND_IDS } from "../../server/src/lsp/commands";
import { EDITOR_COMMANDS } from "../../server/src/protocol/commands";
import { DEFAULT_SETTINGS } from "../../server/src/protocol/settings";

const { commands, configuration, menus, keybindings, walkthroughs } = manifest.contributes;
/** These make no sense from the palette. */
const WITH_ARGUMENTS = [EDITOR_COMMANDS.whatIf, EDITOR_COMMANDS.importCells];
const declared = commands.map(({ command }) => command);

test("the settings have the server's names and defaults", () => {
  const defaults = Object.entries(configuration.properties).map(([key, setting]) => [key, setting.default]);
  expect(defaults).toEqual(Object.entries(DEFAULT_SETTINGS).map(([name, value]) => [`ppcubes.${name}`, value]));
  expect(configuration.properties["ppcubes.algorithm"].enum).toEqual(ALGORITHMS);
});

test("every command that a lens, menu, key or walkthrough names is declared", () => {
  const named = [
    ...Object.values(EDITOR_COMMANDS).filter((command) => !WITH_ARGUMENTS.includes(command)),
    ...[...Object.values(menus).flat(), ...keybindings].map(({ command }) => command),
    ...JSON.stringify(walkthroughs).match(/ppcubes\.\w+/g),
  ];
  expect(named.filter((command) => !declared.includes(command))).toEqual([]);
});

test("no command has an id that the client library registers for the server", () => {
  expect(COMMAND_IDS.filter((command) => declared.includes(command))).toEqual([]);
});

test("every file that the manifest names is there", () => {
  const paths = JSON.stringify(manifest).match(/(client|syntaxes)\/[\w./-]+/g);
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});

test("the manual names every command and setting", () => {
  const manual = readFileSync("docs/editor.md", "utf8");
  const names = [...commands.map(({ title }) => title), ...Object.keys(configuration.properties)];
  expect(names.filter((name) => !manual.includes(name))).toEqual([]);
});
