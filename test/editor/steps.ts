// Steps that several topics take.
import { expect } from "vitest";
import { PATIENCE } from "./harness/waiting";

export const SOLVE = "PPCubes: Solve Nash WDP";

/** `await eventually(read).toBe(…)` reads until the expectation holds. */
export function eventually(read) {
  return expect.poll(read, { timeout: PATIENCE, interval: 100 });
}

/** Opens a new file and solves it. */
export async function solved(editor, name, text) {
  const document = await editor.open(name, text);
  await editor.run(SOLVE);
  await document.lens("Explain").waitFor();
  return document;
}
