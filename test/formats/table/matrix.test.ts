import { expect, it } from "vitest";
import { CLEAN, read } from "./support";

const ROWS = "Ann,1,2,3\nBo,4,3,1\n";
const MATRIX = `name,sofa,lamp,car\n${ROWS}`;

it.each([
  ["a clean file", MATRIX],
  ["an empty corner", MATRIX.replace("name", "")],
  ["tabs and an empty corner", MATRIX.replace("name", "").replaceAll(",", "\t")],
  ["semicolons", MATRIX.replaceAll(",", ";")],
  ["a line that names the separator", `sep=~\r\n${MATRIX.replaceAll(",", "~")}`],
  ["CR line ends and Ctrl-Z", `${MATRIX.replaceAll("\n", "\r")}\x1a`],
  ["quotes and padding", '"name" , "sofa" ,lamp\u00a0, car\n "Ann" ,"1", 2 ,3\n="Bo",4,3,1'],
  ["a title and empty rows", `Estate,,,\n\n${MATRIX.replace("\nBo", "\n,,,\nBo")},,,\n`],
  ["a title with commas over semicolons", `Estate, final, 2024\n${MATRIX.replaceAll(",", ";")}`],
  ["a comment", `# made by Ann, Bo, Cy, Di and Ed\n${MATRIX}`],
  ["an empty first column and trailing ones", MATRIX.replace(/^(.+)$/gm, ",$1,,")],
  ["the names last", "sofa,lamp,car,name\n1,2,3,Ann\n4,3,1,Bo\n"],
  [
    "a Markdown table",
    "```\n| name | sofa | lamp | car |\n|---|--:|--:|--:|\n| Ann | 1 | 2 | 3 |\n| Bo | 4 | 3 | 1 |\n```\n",
  ],
])("reads %s like the clean file, without a word", async (_, text) => {
  expect(await read(text)).toMatchObject({ goals: CLEAN, notices: "" });
});

it.each([
  ["a column of totals", "name,sofa,lamp,car,Total\nAnn,1,2,3,6\nBo,4,3,1,8\n", /E1: the column "Total" is the sum/],
  ["totals both ways", "name,Summe,sofa,lamp,car\nAnn,6,1,2,3\nBo,8,4,3,1\nTOTAL:,14,5,5,4\n", /A4.*\n.*B1/],
  ["totals that are bare formulas", `${MATRIX}Total,=SUM(B2:B3),,\n`, /A4/],
  ["a title of two cells", `Year,2024\n${MATRIX}`, /A1: the row "Year" is taken for a title/],
  ["headings over groups", `,Furniture,,Other\n${MATRIX}`, /B1.*title/],
  ["a footnote", `${MATRIX}\nValued in May\n`, /A5.*footnote/],
  ["remarks", "name,sofa,lamp,car,Notes\nAnn,1,2,3,unsure\nBo,4,3,1,\n", /E1.*remarks/],
  ["row numbers", ",name,sofa,lamp,car\n0,Ann,1,2,3\n1,Bo,4,3,1\n", /A1.*numbers the rows/],
  ["an average", `${MATRIX}Average,2.5,2.5,2\n`, /A4.*the average of the others/],
  ["a total without a name", `${MATRIX},5,5,4\n`, /A4: row 4 is the sum/],
])("leaves out %s, and says so", async (_, text, notice) => {
  expect(await read(text)).toMatchObject({ goals: CLEAN, notices: expect.stringMatching(notice) });
});

it.each([
  [
    "a total that is not the sum",
    "name,sofa,lamp,Total\nAnn,1,2,4\n",
    /D2: "Total" is 4 here, but the others add up to 3/,
  ],
  ["no header", ROWS, /A1: this row has numbers where the header should be/],
  ["no names", "sofa,lamp,car\n5,2,3\n4,3,1\n", /A1: this column has numbers where names should be/],
  ["a mistake in the first row of values", "name,sofa,lamp,car\nAnn,l,2,3\nBo,4,3,1\n", /B2: "l" is not a number/],
  ["a mistake in a matrix of two items", "name,sofa,lamp\nAnn,l,2\nBo,4,3\n", /B2: "l" is not a number/],
  ["errors all down a matrix of two items", "name,sofa,lamp\nAnn,#DIV/0!,2\nBo,#N/A,3\n", /B2.*formula's error/],
  ["units all down a matrix of two items", "name,sofa,lamp\nAnn,5 pts,2\nBo,2024-05-01,3\n", /B2: "5 pts" is not/],
  ["an error for a name", MATRIX.replace("Bo", "#REF!"), /A3: "#REF!" is a formula's error, not a name/],
  ["an unquoted decimal comma", "name,sofa,lamp\nAnn,1,2,5\nBo,4,3\n", /D1.*D2 holds "5".*double quotes/],
  ["a row without a name", `${MATRIX},5,1,4\n`, /A4: this row has no name/],
  ["an agent twice", `${MATRIX}Ann,1,1,1\n`, /A4: there is a row "Ann" in A2/],
  ["an item twice", "name,sofa,sofa\nAnn,1,2\n", /C1: there is a column "sofa" in B1/],
  ["a quote that is never closed", 'name,sofa\nAnn,1\n\nBo,"2\nCy,3\n', /B4: a double quote/],
  ["a quote that swallows a row", 'name,sofa\n"Ann,1\n"Bo",2\n', /A2: a double quote/],
  ["only a header", "name,sofa,lamp,car\n", /no values/],
  ["nothing", "\n", /empty/],
  ["prose", "Ann wants the sofa\nBo wants the car\n", /not a table/],
])("refuses %s", async (_, text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

it("keeps a first column under an empty corner, and items headed like a list's columns", async () => {
  expect((await read(",2,Ann,Bo\nsofa,2,3,\nlamp,2,1,4\nrug,7,1,1\ncar,2,5,1\n", { transpose: true })).items).toEqual([
    "sofa",
    "lamp",
    "rug",
    "car",
  ]);
  expect((await read("name,Room,Interest\nAnn,2.5,3\nBo,,4\n")).goals).toBe(
    "Ann: Room 2.5, Interest 3 | Bo: Interest 4",
  );
});

it("reads one item under an empty corner", async () => {
  expect((await read("Estate\n,sofa\nAnn,5\nBo,2\n")).goals).toBe("Ann: sofa 5 | Bo: sofa 2");
});

it("keeps an empty cell between tabs in its column", async () => {
  expect((await read("\tsofa\tlamp\tcar\nAnn\t\t\t3\nBo\t\t2\n")).goals).toBe("Ann: car 3 | Bo: lamp 2");
});

it("tells two items from a list, and says so where it could be either", async () => {
  expect(await read("name,paper,pen\nAnn,1,2\n")).toMatchObject({ goals: "Ann: paper 1, pen 2", notices: "" });
  expect((await read("name,sofa,lamp\nAnn,big,2\nBo,small,3\n")).notices).toMatch(/B1.*read as a list/);
});

it("takes numbers for names where the corner says so", async () => {
  expect((await read("agent,101,102\n7,1,2\n9,4,0\n")).goals).toBe("7: 101 1, 102 2 | 9: 101 4");
});

it("allows a total for the rounding of what is shown, and for leaving out bundles", async () => {
  expect((await read("name,a,b,c,Total\nAnn,0.33,0.33,0.33,1.00\n")).items).toEqual(["a", "b", "c"]);
  expect((await read("name,a,b,a & b,Total\nAnn,1,2,5,3\n")).goals).toBe("Ann: a 1, b 2, a & b 2");
});

it("keeps a column that only happens to be the sum, and says so", async () => {
  const { items, notices } = await read("name,sofa,lamp,All\nAnn,1,2,3\nBo,4,3,7\n");
  expect(items).toContain("All");
  expect(notices).toMatch(/D1.*equals the sum/);
});

it("keeps an agent without values and an item that nobody wants", async () => {
  const { goals, items, notices } = await read("name,sofa,lamp,car\nAnn,1,0,\nBo,,,\n");
  expect([goals, items]).toEqual(["Ann: sofa 1 | Bo: ", ["sofa", "lamp", "car"]]);
  expect(notices).toMatch(/A3: "Bo" values nothing/);
});

it("reads agents from the columns when told to, or when the corner says so", async () => {
  const text = "item,Ann,Bo\nsofa,1,4\nlamp,2,3\ncar,3,1\n";
  expect(await read(text, { transpose: true })).toMatchObject({ goals: CLEAN, notices: "" });
  expect(await read(text)).toMatchObject({ goals: CLEAN, notices: expect.stringMatching(/A1.*--no-transpose/) });
  expect((await read(text, { transpose: false })).items).toEqual(["Ann", "Bo"]);
});
