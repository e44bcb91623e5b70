// Turns what bundles are worth in total into goals: a weight is the value less the weights of the bundles inside.
import { add, compare, type Decimal, decimalText, subtract, ZERO } from "../../../auction/decimal";
import type { Goal } from "../../../auction/problem";
import { parseWeight } from "../../../language/syntax/numbers";
import type { Place } from "../../../text/input-error";
import type { Bundles } from "./bundles";
import { cellError, cellName, quoted } from "../grid";
import type { Value } from "../values";
import type { Statement as AnyStatement } from "./valuations";

type Statement = AnyStatement<Value>;

/** The goals so far, by their items in ascending order, so that those inside a cube are found without trying all. */
interface Trie {
  weight?: Decimal;
  statement?: Statement;
  children?: Map<number, Trie>;
}

/** In the order of the statements. A bundle that is worth just what its parts are needs no goal. */
export function goalsFor(agent: string, statements: readonly Statement[], { items, cubes }: Bundles): Goal[] {
  checkCurrency(agent, statements);
  const root: Trie = {};
  const weights = new Map<Statement, Decimal>();
  for (const statement of statements.toSorted((a, b) => cubes[a.bundle].length - cubes[b.bundle].length)) {
    const cube = cubes[statement.bundle];
    const about = () => `${quoted(agent)} values ${quoted(cube.map((item) => items[item].name).join(" & "))}`;
    const node = cube.reduce(childOf, root);
    if (node.statement)
      throw cellError(statement, `${about()} in ${cellName(node.statement)} already. Delete one of them.`);
    const { amount } = statement.value;
    const inside = cube.length === 1 ? ZERO : weightInside(root, cube);
    const weight = cube.length === 1 ? amount : subtract(amount, inside);
    if (weight.units < 0n) {
      const facts = `${about()} at ${decimalText(amount)}, but it must be at least ${decimalText(inside)}`;
      throw cellError(statement, `${facts}: a bundle is never worth less than its parts add up to.`, "negative-weight");
    }
    node.statement = statement;
    if (weight.units === 0n) continue;
    checkWeight(weight, statement);
    weights.set(statement, (node.weight = weight));
  }
  return statements.flatMap((statement) => {
    const weight = weights.get(statement);
    return weight ? [{ cube: cubes[statement.bundle], weight }] : [];
  });
}

/** Each statement is a whole bid, and only the best one that is met counts. Of two for one bundle the higher stands. */
export function alternativesFor(statements: readonly Statement[], { cubes }: Bundles): Goal[] {
  const best = new Map<string, Goal>();
  for (const statement of statements) {
    const [cube, weight] = [cubes[statement.bundle], statement.value.amount];
    if (compare(weight, best.get(cube.join())?.weight ?? ZERO) <= 0) continue;
    checkWeight(weight, statement);
    best.set(cube.join(), { cube, weight });
  }
  return [...best.values()].map((goal) => (best.size > 1 ? { ...goal, choice: 0 } : goal));
}

function childOf(node: Trie, item: number): Trie {
  node.children ??= new Map<number, Trie>();
  let child = node.children.get(item);
  if (!child) node.children.set(item, (child = {}));
  return child;
}

function weightInside(root: Trie, cube: readonly number[]): Decimal {
  let total = ZERO;
  const open = [{ node: root, from: 0 }];
  for (let next = open.pop(); next; next = open.pop()) {
    const { weight, children } = next.node;
    if (weight) total = add(total, weight);
    if (!children) continue;
    for (let at = next.from, left = children.size; at < cube.length && left > 0; at++) {
      const node = children.get(cube[at]);
      if (!node) continue;
      open.push({ node, from: at + 1 });
      left--;
    }
  }
  return total;
}

/** Agents may differ in currency, since scaling one agent's values leaves the Nash optimum where it is. */
function checkCurrency(agent: string, statements: readonly Statement[]): void {
  const first = statements.find(({ value }) => value.currency !== "");
  const other =
    first && statements.find(({ value }) => value.currency !== "" && value.currency !== first.value.currency);
  if (!other) return;
  const currencies = `${other.value.currency} here and in ${first.value.currency} in ${cellName(first)}`;
  throw cellError(other, `${quoted(agent)} counts in ${currencies}. Use one currency for each person.`);
}

function checkWeight(weight: Decimal, place: Place): void {
  const isPlainlyFine = weight.scale < 20 && weight.units < 1e20;
  const verdict = isPlainlyFine ? weight : parseWeight(decimalText(weight));
  if ("message" in verdict) throw cellError(place, verdict.message, "limit-exceeded");
}
