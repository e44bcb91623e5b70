// How long the editor may take. Only a failing test ever waits this long, so PATIENCE can shorten it.
import { setTimeout } from "node:timers/promises";

export const PATIENCE = Number(process.env.PATIENCE ?? 150_000);

/** For a condition that no locator expresses. */
export async function until(condition) {
  for (const deadline = Date.now() + PATIENCE; !(await condition()); await setTimeout(100)) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${condition}`);
  }
}
