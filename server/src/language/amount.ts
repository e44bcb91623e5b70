// How the amount of a limit or of seats is written.
import type { Range } from "../auction/problem";

export function writeAmount({ least, most }: Range): string {
  if (most === Infinity) return `at least ${least}`;
  if (least === 0) return String(most);
  return least === most ? `exactly ${most}` : `${least} to ${most}`;
}
