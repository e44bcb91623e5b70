// Proposes a reading. Each guess that changes the problem comes with a notice, and with what undoes it.
import type { InputError } from "../../../text/input-error";
import type { Grid } from "../grid";
import { type Reading, type TableNotice, type TableOptions, withOptions } from "../reading";
import { guessCells } from "./cells";
import { guessChoices } from "./choice-roles";
import { type Choices, headedChoices, startsWithChoices, unheadedChoices } from "./choices";
import type { Column } from "./columns";
import { Draft } from "./draft";
import { withoutHeader } from "./layout";
import { findList, guessList, type ListColumns, startsWithEntry } from "./list";
import { guessMatrix } from "./matrix";
import { refuseOnePerson } from "./one-person";
import { leaveOutEarlierResponses } from "./responses";
import { guessTurnedChoices } from "./turned-choices";

export interface Proposal {
  readonly reading: Reading;
  readonly notices: readonly TableNotice[];
  /** What only the user can settle. Until then the reading can be shown, but not applied. */
  readonly doubt?: InputError;
}

type Guessed = [Draft, Pick<Reading, "cells" | "words">];

/** Guesses all that the options leave open. Throws only if there is no table at all, or far too much of one. */
export function proposeReading(grid: Grid, given: TableOptions = {}): Proposal {
  const options = withOptions(grid.preset ?? {}, given);
  const [draft, meaning] = guessShape(new Draft(grid, options));
  const { agentsIn, separator, namesakes, notices } = draft;
  const { seats, limit, seatsInNames, decimal } = options;
  const hasAlternatives = grid.goods && true;
  const reading = {
    agentsIn,
    ...draft.lines(),
    namesakes,
    ...meaning,
    separator,
    hasAlternatives,
    seats,
    limit,
    seatsInNames,
    decimal,
  };
  return { reading, notices, doubt: draft.doubt };
}

/** From the plainest signs to the faintest. What shows none is a matrix. */
function guessShape(draft: Draft): Guessed {
  const isSaidList = draft.withRole("item").length > 0;
  if (draft.grid.preset && !isSaidList) {
    draft.agentsIn = draft.options.transpose ? "columns" : "rows";
    draft.nameRows();
    return [draft, guessCells(draft)];
  }
  refuseOnePerson(draft);
  if (!isSaidList && guessTurnedChoices(draft)) return [draft, { cells: draft.options.cells ?? "ranks", words: [] }];
  const headed = isSaidList ? undefined : headedChoices(draft);
  if (headed) return asChoices(draft, headed);
  const list = findList(draft);
  if (list) return asList(draft, list);
  const unheaded = unheadedChoices(draft);
  if (unheaded) return asChoices(draft, unheaded);
  guessMatrix(draft);
  leaveOutEarlierResponses(draft);
  return [draft, guessCells(draft)];
}

function asChoices(first: Draft, choices: Choices): Guessed {
  const draft = startsWithChoices(choices) ? headless(first) : first;
  const columns = new Map([...choices.columns].map(([column, rank]) => [draft.same(column), rank]));
  // The longest row was taken for the header, so its last choices show only now.
  const again = draft === first ? undefined : unheadedChoices(draft);
  guessChoices(draft, again && again.columns.size > columns.size ? again : { ...choices, columns });
  leaveOutEarlierResponses(draft);
  return [draft, { cells: draft.options.cells ?? (choices.isRanked ? "ranks" : "values"), words: [] }];
}

function asList(first: Draft, list: ListColumns): Guessed {
  const draft = startsWithEntry(first, list) ? headless(first) : first;
  const same = (column: Column) => draft.same(column);
  guessList(draft, {
    ...list,
    names: list.names.map(same),
    item: same(list.item),
    value: list.value && same(list.value),
  });
  leaveOutEarlierResponses(draft);
  return [draft, guessCells(draft)];
}

function headless({ grid, options, layout }: Draft): Draft {
  return new Draft(grid, options, withoutHeader(layout));
}
