// Lays out an auction of the Combinatorial Auction Test Suite as a list of bidder, bundle and price.
import { InputError } from "../../text/input-error";
import { type Grid, lineError } from "./grid";
import { checkLimit } from "./limits";

interface Bid {
  readonly price: string;
  /** Ascending. Those from the number of goods on are dummies. */
  readonly goods: number[];
}

const BID = /^\d+\s+(\d*\.?\d+(?:e[-+]?\d{1,2})?)((?:\s+\d+)+)\s*#$/i;

export function readCats(text: string): Grid {
  const counts: Partial<Record<string, number>> = {};
  const bids: Bid[] = [];
  text.split(/\r\n?|\n/).forEach((written, index) => {
    const content = written.replace(/%.*/, "").trim();
    const [, key, count] = /^(goods|bids|dummy)\s+(\d+)$/i.exec(content) ?? [];
    if (key) counts[key.toLowerCase()] = Number(count);
    else if (content)
      checkLimit("goals", bids.push(readBid(content, index + 1, counts.goods ?? 0, counts.dummy ?? Infinity)));
  });
  const { goods = 0, bids: stated = bids.length } = counts;
  checkLimit("items", goods);
  if (bids.length < stated)
    throw new InputError("table", `The file says that it has ${stated} bids, but ends after ${bids.length}.`);
  const bidders = biddersOf(bids, goods);
  const bundleOf = (bid: Bid) =>
    bid.goods
      .filter((good) => good < goods)
      .map(goodName)
      .join(" & ");
  const rows = [["bidder", "bundle", "price"], ...bids.map((bid, index) => [bidders[index], bundleOf(bid), bid.price])];
  return {
    rows: rows.map((cells, index) => ({ line: index + 1, cells })),
    isCommaSeparated: true,
    format: "CATS",
    preset: {
      cells: "values",
      roles: { "row 1": "name", "column A": "name", "column B": "item", "column C": "value" },
    },
    goods: Array.from({ length: goods }, (_, good) => goodName(good)),
  };
}

function readBid(text: string, line: number, goods: number, dummies: number): Bid {
  const [, price, numbers] = BID.exec(text) ?? [];
  if (!price) throw lineError(line, 'is no bid, which has its number, a price, goods and "#".');
  const wanted = [...new Set(numbers.trim().split(/\s+/).map(Number))].sort((a, b) => a - b);
  const last = wanted[wanted.length - 1];
  if (last >= goods + dummies) throw lineError(line, `has the good ${last}, which the file does not declare.`);
  if (wanted[0] >= goods) throw lineError(line, "has no good but dummies.");
  return { price, goods: wanted };
}

/** Bids that share a dummy good are one bidder's. Bidders count from 1, in order of their first bids. */
function biddersOf(bids: readonly Bid[], goods: number): number[] {
  const parents = bids.map((_, index) => index);
  const rootOf = (bid: number) => {
    while (parents[bid] !== bid) bid = parents[bid] = parents[parents[bid]];
    return bid;
  };
  const firstWith = new Map<number, number>();
  bids.forEach((bid, index) => {
    for (const dummy of bid.goods.filter((good) => good >= goods)) {
      if (!firstWith.has(dummy)) firstWith.set(dummy, index);
      parents[rootOf(index)] = rootOf(firstWith.get(dummy) ?? index);
    }
  });
  const numbers = new Map([...new Set(bids.map((_, index) => rootOf(index)))].map((root, index) => [root, index + 1]));
  return bids.map((_, index) => numbers.get(rootOf(index)) ?? 0);
}

function goodName(good: number): string {
  return `g${good}`;
}
