// Directions, roles, ranks and words: what is guessed, what is left alone, and what options change.
import { expect, it } from "vitest";
import { importedDocument } from "../../../server/src/formats/documents";
import { statedCurrency } from "../../../server/src/formats/table/currency";
import { applyReading, importTable, loadTable, proposeReading } from "../../../server/src/formats/table/import";
import { shortageNotices } from "../../../server/src/formats/table/shortage";
import { lines, read } from "./support";

const GOALS = "Ida: clock 50, rug 20 | Jon: clock 30, rug 70";

it.each([
  ["an item's heading", "Item,Ida,Jon", "clock,50,30", "rug,20,70"],
  ["a project's heading and people's names", "Project,Ida,Jon", "clock,50,30", "rug,20,70"],
  [
    "numbers, rooms and appraisals",
    "No,Item,Room,Appraised value,Ida,Jon",
    "1,clock,Hall,40,50,30",
    "2,rug,Den,45,20,70",
  ],
  ["quantities and prices", "Item,Qty,Value,Ida,Jon,Total", "clock,1,40,50,30,80", "rug,2,45,20,70,90"],
  ["an appraisal alone", "Name,Estimate,Ida,Jon", "clock,40,50,30", "rug,45,20,70"],
  [
    "German headings and a total",
    "Gegenstand;Schätzwert;Ida;Jon",
    "clock;40 €;50 €;30 €",
    "rug;45 €;20 €;70 €",
    "Summe;85 €;70 €;100 €",
  ],
  [
    "a worksheet under the total",
    ",Ida,Jon",
    "clock,50,30",
    "rug,20,70",
    "Total,70,100",
    "Fair share,35,50",
    "Owes,15,20",
  ],
  [
    "subtotals and winners",
    "Item,Ida,Jon,Highest bid,Winner",
    "clock,50,30,50,Ida",
    "Subtotal,50,30,,",
    "rug,20,70,70,Jon",
    "Subtotal,20,70,,",
    "Total,70,100,,",
  ],
  ["headings of sections", "Item,Room,Ida,Jon", "Upstairs,,,", "clock,Hall,50,30", "rug,Den,20,70"],
])("reads items down the side, going by %s", async (_, ...rows) => {
  const expected = { goals: GOALS, items: ["clock", "rug"], notices: expect.stringMatching(/--no-transpose/) };
  expect(await read(lines(...rows))).toMatchObject(expected);
});

it("takes times down the side for shifts, not for a form's", async () => {
  const text = lines(",Ida,Jon", "2025-03-01 07:00,1,5", "2025-03-01 15:00,3,1");
  expect((await read(text, { transpose: true })).items).toEqual(["2025-03-01 07:00", "2025-03-01 15:00"]);
});

it.each([
  ["a row of capacities", "seats a: 2 | seats b: 1 to 3", "Student,a,b", "Capacity,2,1-3", "Ida,5,1"],
  ["rows of least and most", "seats a: 1 to 2 | seats b: 4", "Student,a,b", "Max Weber,5,1", "Min,1,0", "Max,2,4"],
  ["capacities above the header", "seats a: 2 | seats b: 3", "Capacity,2,3", "Student,a,b", "Ida,5,1"],
  ["a column of seats", "seats a: 2 | seats b: 3", ",Seats,Ida,Jon", "a,2,5,1", "b,3,1,7"],
  [
    "seats in a list",
    "seats a: 2 | seats b: 3",
    "student,course,points,capacity",
    "Ida,a,5,2",
    "Ida,b,1,3",
    "Jon,a,4,2",
  ],
  ["a column of quotas", "limit Ida: 2", "name,slots,a,b", "Ida,2,5,1", "Jon,,1,7"],
  ["a limit beside choices", "limit Ida: 2", "name,How many do you want?,1st,2nd", "Ida,2,a,b", "Jon,,b,a"],
  ["whole shares", "entitlement Ida: 3", "Heir,Share,a,b", "Ida,3,5,1", "Jon,1,1,7"],
  ["rounded percentages", "entitlement Ida: 2", "Heir,Shares,a,b", "Ida,66.7%,5,1", "Jon,33.3%,1,7"],
  ["decimal shares", "entitlement Ida: 7 | entitlement Jon: 3", "Heir,Share,a,b", "Ida,0.7,5,1", "Jon,0.3,1,7"],
  ["a row of fractions", "entitlement Ida: 2", "Item,Ida,Jon,Kai", "Share,1/2,1/4,¼", "a,5,1,1", "b,1,7,2"],
])("reads %s as rules", async (_, rules, ...rows) => {
  expect(await read(lines(...rows))).toMatchObject({ rules, items: ["a", "b"] });
});

it.each([
  ["Shares", /--role Shares=entitlement/, "Heir,Shares,rug", "Ida,3,5", "Jon,1,7"],
  ["Pottery", /--cells ranks/, "Student,Pottery,Drama", "Ida,1,2", "Jon,2,1"],
  ["Server", /--transpose/, "Project,Server,Lab", "Alpha,1,5", "Beta,2,7"],
  ["Ida", /--transpose/, ",Ida,Jon", "clock,50,30", "rug,20,70"],
  ["P", /same sum.*--transpose/, ",P,Q", "x,50,30", "y,20,60", "z,30,10"],
  ["Drama", /--role Max=seats/, "Student,Drama,Art", "Ida,1,5", "Max,2,7"],
  ["Antal", /B1.*same sum.*--role Antal=limit/, "Namn,Antal,a,b", "Ida,1,70,30", "Jon,2,10,90", "Kai,1,55,45"],
  [
    "a",
    /A2: the row "Paikat" is read as a person/,
    "Nimi,a,b,c",
    "Paikat,4,4,9",
    "Ida,1,2,3",
    "Jon,2,1,3",
    "Kai,3,1,2",
  ],
  ["Reg", /look like ids/, "Student,Reg,Drama,Art", "Ida,2024117,1,5", "Jon,2024163,2,7"],
])("keeps %s as an item where that is in doubt, and says what else it may be", async (item, notice, ...rows) => {
  const { items, rules, notices } = await read(lines(...rows));
  expect([items[0], rules]).toEqual([item, ""]);
  expect(notices).toMatch(notice);
});

it.each([
  "Room,Phone,Notes,Date,Price",
  "Scarf,Cap,Top,Left,Total Recall",
  "Chair [red],Chair [blue],Painting of the bay - large,Painting of the bay - small,Ranking",
])("reads the items %s without a word", async (headings) => {
  const text = lines(`name,${headings}`, "Ida,1,5,3,2,1", "Jon,2,4,1,1,7");
  expect(await read(text)).toMatchObject({ items: headings.split(","), notices: "" });
});

it("leaves out a sum under a heading in any language, but not one that may be chance", async () => {
  const rows = ["name,a,b,c,Toplam", "Ida,10,20,30,60", "Jon,5,5,1,11"];
  expect((await read(lines(...rows, "Kai,7,1,9,17"))).items).toEqual(["a", "b", "c"]);
  expect((await read(lines(...rows))).items).toEqual(["a", "b", "c", "Toplam"]);
});

it("refuses an item that was added under the total", async () => {
  const text = lines("Item,Ida,Jon", "clock,50,30", "rug,20,70", "Total,70,100", "vase,3,9");
  await expect(read(text)).rejects.toThrow(/A5: the row "vase" comes after a total/);
});

it("weighs ranks from the highest in the table, with 0 for none", async () => {
  const text = lines("name,a,b,c", "Ida,1,0,5", "Jon,,2,cannot");
  expect(await read(text, { cells: "ranks" })).toMatchObject({
    goals: "Ida: a 5, c 1 | Jon: b 4",
    rules: "forbid Jon: c",
  });
  await expect(read("name,a\nIda,0.5\n", { cells: "ranks" })).rejects.toThrow(/B2: 0.5 is no rank/);
});

it("asks for each word that has no meaning, and takes them in any letter case", async () => {
  const text = lines("Name,Mon,Tue", "Ida,Keen,Cannot", "Jon,keen,If needed");
  await expect(read(text)).rejects.toThrow('--word Keen=NUMBER --word "If needed=NUMBER".');
  const words = { KEEN: 2, "if needed": 0.5, eager: 3 };
  expect(await read(text, { words })).toMatchObject({
    goals: "Ida: Mon 2 | Jon: Mon 2, Tue 0.5",
    rules: "forbid Ida: Tue",
    notices: expect.stringMatching(/No value is "eager"/),
  });
});

it("gives a meaning to one number, to all negative ones, and to empty cells", async () => {
  const text = lines("name,a,b,c,d", "Ida,-5.0,-1,,4");
  expect((await read(text, { words: { "-5": "forbid", negative: 0 } })).rules).toBe("forbid Ida: a");
  expect((await read(text, { words: { negative: 0, empty: "forbid" } })).rules).toBe("forbid Ida: c");
});

it("takes roles by heading and by place, and refuses one that names nothing", async () => {
  const text = lines("name,n,a,b", "Ida,1,5,6", "Jon,2,7,8", "Kai,3,1,9");
  const roles = { N: "limit", jon: "ignore", "column D": "ignore", "row 4": "seats" };
  expect(await read(text, { roles })).toMatchObject({ goals: "Ida: a 5", rules: "limit Ida: 1 | seats a: 1" });
  await expect(read(text, { roles: { c: "ignore" } })).rejects.toThrow(/No row or column is headed "c"/);
});

it("gives seats and a limit wherever the table states none", async () => {
  const text = lines("name,limit,a,b", "Seats,,3,", "Ida,2,5,6", "Jon,,7,8");
  const { problem } = await importTable(text, { seats: 5, limit: 1 });
  expect([problem.seats.map(({ most }) => most), problem.agents.map(({ limits }) => limits[0].most)]).toEqual([
    [3, 5],
    [2, 1],
  ]);
});

it.each([
  [/B3: "many" is no whole number/, "Student,a,b,c", "Ida,1,5,1", "Seats,many,2,3"],
  [/B4: "2" makes the least more than the most/, "Student,a,b", "Ida,1,5", "Min,3,1", "Max,2,2"],
  [/B3: this person's share is missing/, "Heir,Share,a,b", "Ida,50%,1,5", "Jon,,2,7"],
])("refuses figures with %s", async (message, ...rows) => {
  await expect(read(lines(...rows))).rejects.toThrow(message);
});

it("applies a reading that has been through JSON, without guessing again", async () => {
  const table = await loadTable(lines("Item,Ida,Jon", "clock,50,30", "rug,20,70"));
  const reading = { ...JSON.parse(JSON.stringify(proposeReading(table).reading)), agentsIn: "rows" };
  expect(applyReading(table, { reading, notices: [] }).problem.items).toEqual(["Ida", "Jon"]);
});

it("states the reading and the currency at the top of the goal base", async () => {
  const text = importedDocument(await importTable(lines("Item,Room,Ida,Jon", "clock,Hall,€50,no", "rug,Den,€20,€70")));
  expect(text.split("\n\n")[0].split("\n")).toEqual([
    "# Imported from a table.",
    "# Columns are agents and rows are items. Cells are values.",
    '# Words: "no" is 0.',
    '# Left out: column B "Room".',
    "# Currency: €",
  ]);
  expect([statedCurrency(text), statedCurrency("agent 1: a : 1\n# Currency: $")]).toEqual(["€", undefined]);
  expect((await importTable("name,a\nIda,$5\nJon,€5\n")).currency).toBeUndefined();
});

it("says when there are far more agents than seats", async () => {
  const text = lines("name,a,b", ..."IJKLM".split("").map((name) => `${name},5,7`));
  expect(shortageNotices((await importTable(text)).problem)[0].message).toMatch(
    /5 agents but only 2 seats.*"seats \*: 3"/,
  );
  expect(shortageNotices((await importTable(text, { seats: 2 })).problem)).toEqual([]);
});
