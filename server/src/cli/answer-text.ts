// An answer for a person to read: what was found, and how each allocation in it differs from the result.
import type { Allocation } from "../auction/allocation";
import type { Problem } from "../auction/problem";
import type { Wording } from "../features/answer-wording";
import { difference } from "../features/difference";
import type { Difference } from "../protocol/difference";
import { columnLines } from "./columns";
import type { Paint } from "./output";

export function answerLines(problem: Problem, result: Allocation, wording: Wording, paint: Paint): string[] {
  const { headline, details, allocations } = wording;
  const alternatives = allocations.flatMap((allocation, index) => {
    const title = allocations.length > 1 ? ["", paint("bold", `Alternative ${index + 1}`)] : [];
    return [...title, ...differenceLines(difference(problem, result, allocation), paint)];
  });
  return [paint("bold", headline), ...details, ...alternatives];
}

function differenceLines({ moves, agents, overall }: Difference, paint: Paint): string[] {
  if (moves.length === 0) return [];
  const moved = [
    { title: "From", cells: moves.map(({ from }) => from ?? "(nobody)") },
    { title: "To", cells: moves.map(({ to }) => to ?? "(nobody)") },
    { title: "Items", cells: moves.map(({ items }) => items.join(", ")) },
  ];
  const changes = [
    { title: "Agent", cells: agents.map(({ name }) => name) },
    { title: "Before", cells: agents.map(({ before }) => before), align: "right" as const },
    { title: "After", cells: agents.map(({ after }) => after), align: "right" as const },
    { title: "Change", cells: agents.map(({ change }) => change) },
  ];
  return ["", ...columnLines(moved, paint), "", ...columnLines(changes, paint), "", overall];
}
