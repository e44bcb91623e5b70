// Turns ranks into values: rank r weighs k + 1 − r, where k is the highest rank in the table.
import { add, compare, decimalText, isZero, ONE, subtract } from "../../../auction/decimal";
import { advice, TableError } from "../notices";
import type { Statement } from "./valuations";

/** A rank of 0 is no rank. Tied ranks may be halves. */
export function weighRanks(statements: readonly (readonly Statement[])[]): Statement[][] {
  let highest = ONE;
  for (const { value, line, column } of statements.flat()) {
    if (value === "forbid" || isZero(value.amount)) continue;
    if (compare(value.amount, ONE) < 0) {
      const remedy = { label: "Read the cells as points", options: { cells: "values" as const } };
      throw new TableError(
        advice({ line, column }, `${decimalText(value.amount)} is no rank. Ranks count from 1.`, remedy),
      );
    }
    if (compare(value.amount, highest) > 0) highest = value.amount;
  }
  const past = add(highest, ONE);
  return statements.map((stated) =>
    stated.map((statement) => {
      const { value } = statement;
      if (value === "forbid" || isZero(value.amount)) return statement;
      return { ...statement, value: { amount: subtract(past, value.amount), currency: "" } };
    }),
  );
}
