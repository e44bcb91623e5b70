import { expect, it } from "vitest";
import { form, lines, read } from "./support";

const ROWS = ["Ida,Garden,Bridge", "Jon,Robot,Garden", "Kai,Bridge,"];
const GOALS = "Ida: Garden 2, Bridge 1 | Jon: Robot 2, Garden 1 | Kai: Bridge 2";

it.each([
  "first,second",
  "1st choice,2nd choice",
  "What is your first choice of project?,And your second choice?",
  "Rank them [1st],Rank them [2nd]",
  "Pref1,Pref2",
  "Your 1st project (you cannot repeat it),Your 2nd project",
  "Preferred project,Backup project",
  "Project 1,Project 2",
  "Erstwunsch,Zweitwunsch",
  "Vœu 1,Vœu 2",
  "第1希望,第2希望",
])("reads choices under %s", async (headings) => {
  expect((await read(lines(`name,${headings}`, ...ROWS))).goals).toBe(GOALS);
});

it("goes by the headings' order, not the columns', and leaves out the reasons", async () => {
  const text = lines(
    "name,2nd choice,1st choice,Why is that your first choice?",
    "Ida,Bridge,Garden,fun",
    "Jon,Garden,Robot,",
  );
  expect((await read(text)).goals).toBe("Ida: Garden 2, Bridge 1 | Jon: Robot 2, Garden 1");
});

it("keeps the first person of a table without a header, however short the row", async () => {
  const { goals } = await read(lines("Ida,a,b,,", "Jon,b,c,d,a", "Kai,c,a,b,d", "Lea,d,b,a,c", "Mo,a,d,c,b"));
  expect(goals).toMatch(/^Ida: a 4, b 3 \| Jon: b 4, c 3, d 2, a 1 \|/);
});

it("counts an item that is chosen twice once, and takes no choice for a bundle", async () => {
  const { goals, notices } = await read(lines("name,1st,2nd,3rd", "Ida,Art,Art,Design", "Jon,Art & Design,none,"));
  expect(goals).toBe("Ida: Art 3, Design 1 | Jon: Art & Design 3");
  expect(notices).toMatch(/C2: "Ida" chose "Art" again/);
});

it("reads numbers as items only under headings that ask for a choice", async () => {
  expect((await read(lines("name,1st choice,2nd choice", "Ida,7,3", "Jon,3,12"))).goals).toBe(
    "Ida: 7 2, 3 1 | Jon: 3 2, 12 1",
  );
  const shifts = lines("name,First,Second", "Ida,7,3", "Jon,3,12");
  expect(await read(shifts)).toMatchObject({
    items: ["First", "Second"],
    notices: expect.stringMatching(/--role First=choice/),
  });
  expect((await read(shifts, { roles: { First: "choice" } })).items).toEqual(["7", "3", "12"]);
  expect((await read(lines("name,Choice 1,Choice 2", "Ida,10,90", "Jon,60,40"))).items).toEqual([
    "Choice 1",
    "Choice 2",
  ]);
});

it("reads a ranking in one cell, as Microsoft Forms has it", async () => {
  const text = lines(
    "ID,Start time,Email,Name,Your name,Projects",
    "1,1/6/25 9:00:01,anonymous,,Ida,a;b;c;",
    "2,1/6/25 9:00:05,anonymous,,Jon,c;a;b;",
  );
  expect((await read(text)).goals).toBe("Ida: a 3, b 2, c 1 | Jon: c 3, a 2, b 1");
});

it("counts ticked boxes in one cell alike, unless told that they are ranked", async () => {
  const text = lines(
    "Timestamp,Name,Which days?",
    '1/6/2025 9:00:00,Ida,"Mon, Tue"',
    '1/6/2025 9:01:00,Jon,"Tue, Wed"',
    "1/6/2025 9:02:00,Kai,Mon",
  );
  expect((await read(text)).goals).toBe("Ida: Mon 1, Tue 1 | Jon: Tue 1, Wed 1 | Kai: Mon 1");
  expect((await read(text, { cells: "ranks" })).goals).toBe("Ida: Mon 2, Tue 1 | Jon: Tue 2, Wed 1 | Kai: Mon 2");
});

it.each([
  ["Art (paint, clay)", "Chess"],
  ["Monday, March 3, 2025", "Tuesday, March 4, 2025"],
  ["Monday", "Tuesday 9:00"],
])("keeps the ticked boxes %s and %s whole", async (one, other) => {
  const text = form(
    "Name,Which?,How many do you want?",
    `Ida,"${one}, ${other}",2`,
    `Jon,"${one}",1`,
    `Kai,"${other}",1`,
  );
  expect(await read(text)).toMatchObject({ items: [one, other], rules: "limit *: 1 | limit Ida: 2" });
});

it.each(['"[""a"",""b""]"', `"['a', 'b']"`, "a|b"])("reads the ranking %s", async (cell) => {
  const text = lines(
    "name,ranking",
    `Ida,${cell}`,
    `Jon,${cell.replace(/[ab]/g, (item) => (item === "a" ? "b" : "a"))}`,
  );
  expect((await read(text)).goals).toBe("Ida: a 2, b 1 | Jon: b 2, a 1");
});

it("reads a grid of ticked boxes as an item for each box", async () => {
  const text = form("Name,When? [Mon],When? [Tue]", 'Ida,"early, late",early', "Jon,,late", 'Kai,late,"early, late"');
  expect((await read(text)).goals).toBe(
    "Ida: Mon early 1, Mon late 1, Tue early 1 | Jon: Tue late 1 | Kai: Mon late 1, Tue early 1, Tue late 1",
  );
});

it("forbids what people say that they cannot take, and does not take it for what they want", async () => {
  const rows = ['Ida,"Mon, Tue",Wed', 'Jon,"Tue, Wed","Mon, Thu"', "Kai,Mon,"];
  expect(await read(form("Name,Which do you prefer?,Which can you NOT work?", ...rows))).toMatchObject({
    goals: "Ida: Mon 1, Tue 1 | Jon: Tue 1, Wed 1 | Kai: Mon 1",
    rules: "forbid Ida: Wed | forbid Jon: Mon",
  });
  const alone = form("Name,When are you unavailable?", 'Ida,"Mon, Tue"', "Jon,Tue", "Kai,Mon");
  await expect(read(alone)).rejects.toThrow(/C1.*cannot take/);
  expect((await read(alone, { roles: { "column C": "choice" } })).goals).toMatch(/^Ida: Mon 1, Tue 1/);
});

it.each([
  [
    "a question after each",
    "1st choice,Met your 1st choice?,2nd choice,Met your 2nd choice?",
    "Garden,Yes,Bridge,No",
    "Robot,No,Garden,No",
  ],
  [
    "team-mates",
    "Teammate (1st choice),Teammate (2nd choice),1st choice,2nd choice",
    "Jon,Kai,Garden,Bridge",
    "Ida,,Robot,Garden",
  ],
  [
    "a second term",
    "Fall 1st choice,Fall 2nd choice,Spring 1st choice,Spring 2nd choice",
    "Garden,Bridge,Art,Robot",
    "Robot,Garden,Bridge,Art",
  ],
  ["a form's other branch", "1st choice,2nd choice,1st choice,2nd choice", "Garden,Bridge,,", ",,Robot,Garden"],
  ["a table of seats", "1st choice,2nd choice,,Project,Capacity", "Garden,Bridge,,Garden,2", "Robot,Garden,,Robot,1"],
])("finds the choices beside %s", async (_, headings, ida, jon) => {
  expect(await read(form(`Name,${headings}`, `Ida,${ida}`, `Jon,${jon}`))).toMatchObject({
    goals: "Ida: Garden 2, Bridge 1 | Jon: Robot 2, Garden 1",
    rules: "",
  });
});

it("takes a choice in another letter case for the same, and says so", async () => {
  const { goals, notices } = await read(lines("name,1st,2nd", "Ida,Garden,Bridge", "Jon,Robot,garden", "Kai,Bridge,"));
  expect(goals).toBe(GOALS);
  expect(notices).toMatch(/C3: "garden" is taken for "Garden" in B2/);
});

it.each([
  ["numbers", ["Rank,Ida,Jon,Kai", "1,Garden,Robot,Bridge", "2,Bridge,Garden,"]],
  ["ordinals", [",Ida,Jon,Kai", "1st choice,Garden,Robot,Bridge", "2nd choice,Bridge,Garden,"]],
  ["nothing", ["Ida,Jon,Kai", "Garden,Robot,Bridge", "Bridge,Garden,"]],
])("reads a column of choices for each person, with %s down the side", async (_, rows) => {
  expect(await read(lines(...rows))).toMatchObject({ goals: GOALS, notices: expect.stringMatching(/--no-transpose/) });
});

it("keeps the last choice of the longest row in a table without a header", async () => {
  const { goals } = await read(lines("Ida,a,b", "Jon,b,c,a,d", "Kai,c", "Lea,d,a,c", "Mo,a,d"));
  expect(goals).toContain("Jon: b 4, c 3, a 2, d 1");
});

it("leaves out the counts under the choices", async () => {
  expect((await read(lines("name,1st,2nd", ...ROWS, "", "Garden,1,1", "Robot,1,0", "Total,3,2"))).goals).toBe(GOALS);
});
