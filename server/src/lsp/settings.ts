// Reads the settings that a client sends.
import * as v from "valibot";
import { ALGORITHMS } from "../auction/solution";
import type { Settings } from "../protocol/settings";
import { BOOLEAN, number, oneOf, read, SECONDS } from "../text/schemas";

export const SETTINGS = {
  algorithm: v.optional(oneOf(ALGORITHMS)),
  timeLimit: v.optional(SECONDS),
  gap: v.optional(number("a part below 1, such as 0.01 for 1%, or 0 for a proof", (gap) => gap >= 0 && gap < 1)),
  solveOnEdit: v.optional(BOOLEAN),
} satisfies { [Name in keyof Settings]: v.GenericSchema<unknown, Settings[Name] | undefined> };

/** The settings that are there and right, and a sentence for each that is wrong. */
export function readSettings(section: Record<string, unknown>): { settings: Partial<Settings>; mistakes: string[] } {
  const settings: Record<string, unknown> = {};
  const mistakes: string[] = [];
  for (const [name, schema] of Object.entries(SETTINGS)) {
    const setting = read<unknown>(name, schema, section[name]);
    if ("mistake" in setting) mistakes.push(setting.mistake);
    else if (setting.value !== undefined) settings[name] = setting.value;
  }
  return { settings, mistakes };
}
