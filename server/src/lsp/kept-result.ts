// A result as a string that a client can keep, and hand back for the same text under another name or in a new session.
import { createHash } from "node:crypto";
import { version } from "../../../package.json";
import type { Solution } from "../auction/solution";

export function keptResult(text: string, solution: Solution): string {
  return sealed(text, JSON.stringify(solution));
}

/** Undefined unless this release made `kept`, for this very text. */
export function solutionKept(text: string, kept: string): Solution | undefined {
  const json = kept.slice(kept.indexOf(" ") + 1);
  return sealed(text, json) === kept ? (JSON.parse(json) as Solution) : undefined;
}

/** Saving a document may change its line ends, which changes nothing else. */
function sealed(text: string, json: string): string {
  const digest = createHash("sha256").update(`${version}\n${json}\n`).update(text.replaceAll("\r\n", "\n"));
  return `${digest.digest("hex")} ${json}`;
}
