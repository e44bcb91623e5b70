// Checks what a client sends as settings and as the arguments of commands, since JSON may hold anything.
import { ErrorCodes, ResponseError } from "vscode-languageserver";
import { ALGORITHMS } from "../auction/solution";
import { EXPORT_FORMATS, RESULT_FORMATS, SERVER_COMMANDS, type ServerCommands } from "../protocol/commands";
import type { Settings } from "../protocol/settings";

/** Says what is wrong with the value that is called `name`, if anything. */
type Check = (value: unknown, name: string) => string | undefined;

const must =
  (expected: string, holds: (value: unknown) => boolean): Check =>
  (value, name) =>
    holds(value) ? undefined : `${name} must be ${expected}.`;
const oneOf = (choices: readonly unknown[]) =>
  must(choices.map((choice) => JSON.stringify(choice)).join(" or "), (value) => choices.includes(value));
/** Some clients can only send null for a value that is left out. */
const optional =
  (check: Check): Check =>
  (value, name) =>
    value === undefined || value === null ? undefined : check(value, name);

const STRING = must("a string", (value) => typeof value === "string");
const INTEGER = must("a whole number", Number.isSafeInteger);
const BOOLEAN = oneOf([true, false]);
const SETTINGS: Record<keyof Settings, Check> = {
  timeLimit: optional(must("a number of seconds, or 0 for none", (value) => typeof value === "number" && value >= 0)),
  algorithm: optional(oneOf(ALGORITHMS)),
  solveOnEdit: optional(BOOLEAN),
};

const TABLE_FIELDS = fields({
  base64: optional(STRING),
  text: optional(STRING),
  name: optional(STRING),
  transpose: optional(BOOLEAN),
  sheet: optional(STRING),
});
const HAS_ONE_CONTENT = must(
  "an object with either base64 or text",
  (value) => isRecord(value) && (typeof value.base64 === "string") !== (typeof value.text === "string"),
);

/** Each command's arguments, in order. */
const SIGNATURES: Record<keyof ServerCommands, Record<string, Check>> = {
  solveDocument: {
    uri: STRING,
    options: optional(fields({ algorithm: SETTINGS.algorithm, timeLimit: SETTINGS.timeLimit })),
  },
  cancelSolve: { uri: STRING },
  explainResult: { uri: STRING },
  traceSearch: { uri: STRING },
  renderResult: { uri: STRING, format: oneOf(RESULT_FORMATS) },
  appendOptimum: { uri: STRING },
  exportDocument: { uri: STRING, format: oneOf(EXPORT_FORMATS) },
  convertTable: { table: (value, name) => HAS_ONE_CONTENT(value, name) ?? TABLE_FIELDS(value, name) },
  listFamilies: {},
  generateInstance: {
    options: fields({ agents: INTEGER, items: INTEGER, family: optional(STRING), seed: optional(INTEGER) }),
  },
};

/** The arguments that the command's handler declares, without nulls. Throws `InvalidParams` if they are wrong. */
export function readArguments(command: keyof ServerCommands, given: readonly unknown[]): unknown[] {
  return Object.entries(SIGNATURES[command]).map(([name, check], index) => {
    const value = given[index];
    const mistake = check(value, name);
    if (mistake) throw new ResponseError(ErrorCodes.InvalidParams, `${SERVER_COMMANDS[command]}: ${mistake}`);
    return isRecord(value) ? withoutNulls(value) : (value ?? undefined);
  });
}

/** The settings that are there and right, and a sentence for each that is wrong. */
export function readSettings(section: Record<string, unknown>): { settings: Partial<Settings>; mistakes: string[] } {
  const settings: Record<string, unknown> = {};
  const mistakes: string[] = [];
  for (const [name, check] of Object.entries(SETTINGS)) {
    const mistake = check(section[name], name);
    if (mistake) mistakes.push(mistake);
    else settings[name] = section[name];
  }
  return { settings: withoutNulls(settings), mistakes };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An unknown field is refused, since a misspelt `timeLimit` would otherwise pass unnoticed. */
function fields(checks: Record<string, Check>): Check {
  return (value, name) => {
    // Lua has one spelling for an empty object and an empty array.
    const object = Array.isArray(value) && value.length === 0 ? {} : value;
    if (!isRecord(object)) return `${name} must be an object.`;
    const known = Object.keys(checks);
    if (Object.keys(object).some((key) => !known.includes(key))) return `${name} may only have ${known.join(", ")}.`;
    return known.map((key) => checks[key](object[key], `${name}.${key}`)).find(Boolean);
  };
}

function withoutNulls(record: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== null && value !== undefined));
}
