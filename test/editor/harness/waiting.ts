// How long the editor may take. Only a failing test ever waits this long.
import { setTimeout } from "node:timers/promises";
import { errors } from "playwright-core";

export const PATIENCE = 150_000;

/**
 * For steps that the editor ignores when they come too early, such as a hover before the server has started.
 * `attempt` gets a timeout for its waits, which doubles each time, so that a slow machine has enough in the end.
 */
export async function retry(attempt) {
  for (let timeout = 3_000; ; timeout *= 2) {
    try {
      return await attempt(timeout);
    } catch (error) {
      if (!(error instanceof errors.TimeoutError) || timeout > PATIENCE / 2) throw error;
    }
  }
}

/** For a condition outside the page. */
export async function until(condition) {
  for (const deadline = Date.now() + PATIENCE; !condition(); await setTimeout(100)) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${condition}`);
  }
}
