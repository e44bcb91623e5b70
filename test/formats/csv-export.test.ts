import { expect, it } from "vitest";
import { exportCsv } from "../../server/src/formats/csv-export";
import { analyse } from "../../server/src/language/analyse";
import { solve } from "../solver/support";

function csvOf(text) {
  const { problem } = analyse(text);
  return exportCsv(problem, solve(problem));
}

const rowsOf = (text) => csvOf(text).split("\n").slice(1, -1);

it("exports every agent and every item", () => {
  expect(csvOf("items a, b, c\nagent 1: a : 2.5\nagent 2: a : 1\nforbid 1: c\nlimit 2: 0").split("\n")).toEqual([
    "agent,item,spare,agent utility,status,item value",
    "1,a,no,2.5,optimal,2.5",
    "1,b,yes,2.5,optimal,0",
    "2,,,0,optimal,",
    ",c,,,optimal,",
    "",
  ]);
});

it("has a row for each seat that is filled", () => {
  expect(rowsOf("items a, b\nseats *: 3\nagent 1: a : 2\nagent 2: a : 3")).toEqual([
    "1,a,no,2,optimal,2",
    "2,a,no,3,optimal,3",
    ",b,,,optimal,",
  ]);
});

it("values an item by itself, without a set's bonus or an alternative that does not count", () => {
  expect(rowsOf("agent 1: a : 1, a & b : 10, c : 5 | d : 4")).toEqual([
    "1,a,no,16,optimal,1",
    "1,b,no,16,optimal,0",
    "1,c,no,16,optimal,5",
    "1,d,yes,16,optimal,0",
  ]);
});

it("keeps names that look like formulas as text", () => {
  const rows = rowsOf('agent "=1+1": "+a" : 1, "-b" : 1, "@c" : 1, "x;=2" : 1');
  expect(rows.map((row) => row.replace(",no,4,optimal,1", ""))).toEqual([
    "'=1+1,'+a",
    "'=1+1,'-b",
    "'=1+1,'@c",
    `'=1+1,"x;=2"`,
  ]);
});

it("marks a CSV as UTF-8 only if it needs that", () => {
  expect([csvOf("agent Zoë: a : 1")[0], csvOf("agent Zoe: a : 1")[0]]).toEqual(["\ufeff", "a"]);
});
