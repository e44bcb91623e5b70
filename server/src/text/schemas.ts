// Schemas for what a program passes in, which may be anything. Each message completes a sentence that names the value.
import * as v from "valibot";

export const STRING = v.string("must be a string");
export const BOOLEAN = v.boolean("must be true or false");
export const INTEGER = number("a whole number", Number.isSafeInteger);
export const SECONDS = number("a number of seconds, or 0 for none", (value) => value >= 0);

export function number(expected: string, holds: (value: number) => boolean) {
  return v.pipe(v.number(`must be ${expected}`), v.check(holds, `must be ${expected}`));
}

export function oneOf<const Choices extends readonly string[]>(choices: Choices) {
  return v.picklist(choices, `must be ${choices.map((choice) => JSON.stringify(choice)).join(" or ")}`);
}

export function listOf<Entry extends v.GenericSchema>(entry: Entry) {
  return v.array(entry, "must be a list");
}

/** An object with any keys. valibot's own `record` drops a few, such as "prototype", without a word. */
export function recordOf<Entry extends v.GenericSchema>(entry: Entry) {
  const toMap = (value: unknown) => (value instanceof Map || !isRecord(value) ? value : new Map(Object.entries(value)));
  return v.pipe(
    v.unknown(),
    v.transform(toMap),
    v.map(STRING, entry, "must be an object"),
    v.transform((map) => Object.fromEntries(map) as Record<string, v.InferOutput<Entry>>),
  );
}

/** An unknown field is refused, since a misspelt `timeLimit` would otherwise pass unnoticed. */
export function fields<const Entries extends v.ObjectEntries>(entries: Entries) {
  const object = v.strictObject(entries, ({ expected }) => {
    if (expected === "never") return `is unknown: there are only ${Object.keys(entries).join(", ")}`;
    return expected === "Object" ? "must be an object" : "is missing";
  });
  // Lua has one spelling for an empty object and an empty array, and some clients can only send null for "left out".
  const tidy = (value: unknown) =>
    isRecord(value) || (Array.isArray(value) && value.length === 0)
      ? Object.fromEntries(Object.entries(value).filter(([, field]) => field !== null && field !== undefined))
      : value;
  return v.pipe(v.unknown(), v.transform(tidy), object);
}

/** The value as the schema gives it, or a sentence on what is wrong with it. */
export function read<T>(
  name: string,
  schema: v.GenericSchema<unknown, T>,
  given: unknown,
): { value: T } | { mistake: string } {
  const parsed = v.safeParse(schema, given ?? undefined, { abortEarly: true });
  if (parsed.success) return { value: parsed.output };
  const [{ path = [], message }] = parsed.issues;
  const steps = path.map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  return { mistake: `${name}${steps.join("")} ${message}.` };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
