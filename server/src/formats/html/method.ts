// How the division was chosen and how sure that is, for a reader who has never heard of Nash welfare.
import type { Solution } from "../../auction/solution";
import { closenessText, toneOf } from "../../report/verdict";
import type { Division } from "./division";
import { type Content, paragraph } from "./markup";

/** `leavesOut` and `hasEnvy` are about those whose values the page may show. */
export function method(
  division: Division,
  solution: Solution,
  facts: { leavesOut: boolean; hasEnvy: boolean },
): Content {
  const { seed, amongEnvyFree } = solution;
  return [
    paragraph(
      "Each person’s share was valued by that person’s own answers.",
      amongEnvyFree && "Only divisions in which nobody would prefer another person’s share were considered.",
      "The first aim is that as many people as possible get something that they value.",
      "The second is that the values of their shares, multiplied together, come out as high as possible.",
      "Multiplying favours balance: 5 and 5 make 25, while 9 and 1 make only 9.",
      division.isWeighted &&
        "With an entitlement of 2, a person’s share is multiplied in twice, which tends to double it.",
      "The method is known as maximum Nash welfare.",
    ),
    paragraph(
      facts.leavesOut &&
        "When not everyone can get something that they value, who is left out can depend on the size of the numbers that people used.",
      facts.hasEnvy &&
        `${division.hasSeats ? "Places are limited" : "Items cannot be cut up"}, so someone may prefer another’s share even in the best division. It does not mean that a wish was overlooked.`,
    ),
    paragraph(
      certaintyText(solution),
      seed === undefined
        ? "If several divisions are equally good, this is one of them; no lots were drawn."
        : `Among equally good divisions this one was drawn by lot, with the seed ${seed}, so anyone with the same answers can repeat the draw.`,
    ),
  ];
}

/** For the top of the page, if a clearly better division may exist. */
export function cautionText(solution: Solution): string | false {
  return (
    toneOf(solution) !== "good" &&
    "This division is provisional: the search was stopped early, and a better one may exist."
  );
}

function certaintyText({ status, gap, amongEnvyFree }: Solution): string {
  const rival = amongEnvyFree ? "no other such division" : "no other division that keeps to the rules";
  if (status === "optimal" && !gap) return `The computer has proved that ${rival} does better by this measure.`;
  if (gap === null)
    return "The search was stopped early, so another division might give more people something that they value.";
  if (gap >= 1) return "The search was stopped early, so this division may be far from the best possible.";
  return `By this measure, the computer has proved that the division is ${closenessText(gap)}.`;
}
