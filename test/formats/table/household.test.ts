// Sheets that people keep by hand: estates, rents, chores and rotas.
import { expect, it } from "vitest";
import { lines, read } from "./support";

const VALUES = "Gudrun: sofa 40, lamp 15 | Thabo: sofa 10, lamp 55";

it.each([
  ["Item,Low estimate,High estimate", "sofa,300,400", "lamp,30,45"],
  ["Item,Probate value,Year acquired", "sofa,300,1971", "lamp,30,1988"],
  ["Description,Approx. value (£)", "sofa,300", "lamp,30"],
  ["Lot #,Description,Assigned to", "1,sofa,", "2,lamp,"],
  ["Room,Rent,Size (sq ft)", "sofa,300,20", "lamp,30,12"],
  ["Chore,Times per week,Minutes", "sofa,7,20", "lamp,2,60"],
])("takes no column of %s for a person", async (header, sofa, lamp) => {
  expect((await read(lines(`${header},Gudrun,Thabo`, `${sofa},40,10`, `${lamp},15,55`))).goals).toBe(VALUES);
});

it.each([
  ["Gudrun value,Thabo value,Xiu value"],
  ["Value (Ida),Gudrun,Thabo"],
  ["Points (A),Points (B),Points (C)"],
  ["Year 7,Library,Gym"],
])("keeps %s as people", async (header) => {
  expect((await read(lines(`Item,${header}`, "sofa,4,1,9", "lamp,2,5,3"))).goals.split(" | ")).toHaveLength(3);
});

it("leaves out a row of rents among people, but not a cost centre among departments", async () => {
  const text = (...names) => lines(",big,small", ...names.map((name, at) => `${name},${9 + at * at},${7 - at}`));
  expect((await read(text("Base rent", "Ida", "Jon"))).goals).toMatch(/^Ida/);
  expect((await read(text("Cost centre", "Sales", "Legal"))).goals).toMatch(/^Cost centre/);
});

it("keeps projects that compete for time as agents", async () => {
  expect((await read("Project,Lab time,Server,Van\nAlpha,5,2,1\nBeta,1,4,4\n")).goals).toMatch(/^Alpha/);
});

it.each([
  [
    "down the side",
    "Day,Start,End,Gudrun,Thabo",
    "Mon,9:00,13:00,4,0",
    "Mon,13:00,17:00,0,2",
    "Tue,9:00,13:00,7,5",
    "Tue,13:00,17:00,0,0",
  ],
  ["in two header rows", ",Mon,Mon,Tue,Tue", "Name,9:00,13:00,9:00,13:00", "Gudrun,4,,7,", "Thabo,,2,5,"],
  [
    "in a list",
    "Name,Day,Shift,Preference",
    "Gudrun,Mon,9:00,4",
    "Gudrun,Mon,13:00,0",
    "Gudrun,Tue,9:00,7",
    "Thabo,Mon,13:00,2",
    "Thabo,Tue,9:00,5",
  ],
])("names shifts by their day and time %s", async (_, ...rows) => {
  expect((await read(lines(...rows))).goals).toBe("Gudrun: Mon 9:00 4, Tue 9:00 7 | Thabo: Mon 13:00 2, Tue 9:00 5");
});

it.each([
  ["x", ""],
  ["TRUE", "FALSE"],
  ["Available", "Not available"],
])("reads %s as a tick, where nothing else says yes", async (yes, no) => {
  const rows = ["Name,Mon,Tue", `Ida,${yes},${no}`, `Jon,${yes},${yes}`];
  expect((await read(lines(...rows))).goals).toBe("Ida: Mon 1 | Jon: Mon 1, Tue 1");
  await expect(read(lines(...rows, "Kai,Preferred,Preferred"))).rejects.toThrow(/B2.*is not a number/);
  await expect(read(lines("When we are busy", ...rows))).rejects.toThrow(/B3.*is not a number/);
});

it("says that dislikes are read as wishes, unless their scale turns them round", async () => {
  const rows = [",dishes,bins", "Ida,9,2", "Jon,1,7"];
  expect((await read(lines("How much we dislike them", ...rows))).notices).toMatch(/more wanted.*--cells ranks/);
  expect((await read(lines("Dislike (10 = hate it)", ...rows))).goals).toMatch(/^Ida: dishes 1, bins 8/);
  expect((await read(lines("Dislike (10 = hate it)", ...rows, "Kai,0,3"))).notices).toMatch(/more wanted/);
});

it("refuses answers without a header, whose first person would be lost", async () => {
  await expect(read("Ida,Yes,No,Maybe\nJon,No,Yes,Yes\nKai,Yes,Yes,No\n")).rejects.toThrow(/B1: this row has answers/);
});

it("leaves out the counts beside answers in words", async () => {
  const text = lines("Name,Mon,Tue,Wed,Total", "Ida,Yes,No,Yes,2", "Jon,No,Yes,Yes,2", "Total,1,1,2,4");
  expect((await read(text)).goals).toBe("Ida: Mon 2, Wed 2 | Jon: Tue 2, Wed 2");
});

it("takes times on the half hour for shifts, not for a form's records", async () => {
  const text = lines(",Ida,Jon", "4/3/25 11:00,Yes,No", "4/3/25 11:30,No,Yes", "4/3/25 12:00,No,No");
  expect((await read(text)).goals).toBe("Ida: 4/3/25 11:00 2 | Jon: 4/3/25 11:30 2");
});

it("finds the items' names after the people", async () => {
  expect((await read("Ida,Jon,Room\n5,2,big\n1,4,small\n")).goals).toBe("Ida: big 5, small 1 | Jon: big 2, small 4");
});
