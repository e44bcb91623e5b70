// Proposes a reading. Each guess that changes the problem comes with a notice, and with what undoes it.
import type { InputError } from "../../../text/input-error";
import type { Grid } from "../grid";
import { type Reading, type TableNotice, type TableOptions, withOptions } from "../reading";
import { guessCells } from "./cells";
import { guessChoices, headedChoices, startsWithChoices, unheadedChoices } from "./choices";
import { Draft } from "./draft";
import { withoutHeader } from "./layout";
import { findList, guessList, startsWithEntry } from "./list";
import { guessMatrix } from "./matrix";
import { leaveOutEarlierResponses } from "./responses";

export interface Proposal {
  readonly reading: Reading;
  readonly notices: readonly TableNotice[];
  /** What only the user can settle. Until then the reading can be shown, but not applied. */
  readonly doubt?: InputError;
}

/** Guesses all that the options leave open. Throws only if there is no table at all, or far too much of one. */
export function proposeReading(grid: Grid, given: TableOptions = {}): Proposal {
  const options = grid.preset ? withOptions(grid.preset, given) : given;
  const { draft, meaning } = guessRoles(new Draft(grid, options));
  const { agentsIn, separator, namesakes, notices } = draft;
  const { seats, limit } = options;
  const hasAlternatives = grid.goods && true;
  const reading = { agentsIn, ...draft.lines(), namesakes, ...meaning, separator, hasAlternatives, seats, limit };
  return { reading, notices, doubt: draft.doubt };
}

function guessRoles(first: Draft): { draft: Draft; meaning: Pick<Reading, "cells" | "words"> } {
  const headless = () => new Draft(first.grid, first.options, withoutHeader(first.layout));
  let draft = first;
  const isSaidList = first.withRole("item").length > 0;
  const headed = isSaidList || first.grid.preset ? undefined : headedChoices(first);
  const list = headed || (first.grid.preset && !isSaidList) ? undefined : findList(first);
  const choices = headed ?? (list || first.grid.preset ? undefined : unheadedChoices(first));
  if (choices) {
    if (startsWithChoices(choices)) draft = headless();
    const columns = new Map([...choices.columns].map(([column, rank]) => [draft.same(column), rank]));
    guessChoices(draft, { ...choices, columns });
    leaveOutEarlierResponses(draft);
    return { draft, meaning: { cells: draft.options.cells ?? (choices.isRanked ? "ranks" : "values"), words: [] } };
  }
  if (list) {
    if (startsWithEntry(first, list)) draft = headless();
    const { names, item, value } = list;
    guessList(draft, {
      ...list,
      names: names.map((one) => draft.same(one)),
      item: draft.same(item),
      value: value && draft.same(value),
    });
  } else if (first.grid.preset) {
    draft.agentsIn = draft.options.transpose ? "columns" : "rows";
    draft.nameRows();
  } else {
    guessMatrix(draft);
    leaveOutEarlierResponses(draft);
  }
  return { draft, meaning: guessCells(draft) };
}
