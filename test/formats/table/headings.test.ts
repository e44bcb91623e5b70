// Headings that are not simply an item's or a person's name: answers, codes, measures and seats.
import { describe, expect, it } from "vitest";
import { importTable } from "../../../server/src/formats/table/import";
import { shortageNotices } from "../../../server/src/formats/table/shortage";
import { form, lines, read } from "./support";

describe("a column for each answer", () => {
  const parts = (answers) => ["Garden", "Bridge"].flatMap((item) => answers.map((answer) => `${item} - ${answer}`));
  const expanded = (answers, ida, jon) =>
    lines(
      "Respondent ID,Start Date,Name,Which suit you?,,,,,",
      `,,Open-Ended Response,${parts(answers)}`,
      `114501,2025-01-06 09:00:07,Ida,${ida}`,
      `114502,2025-01-06 09:10:07,Jon,${jon}`,
    );
  const WORDS = ["Yes", "Maybe", "No"];
  const GOALS = "Ida: Garden 2, Bridge 1 | Jon: Bridge 2";

  it.each([
    [WORDS, "Yes,,,,Maybe,", ",,No,Yes,,", {}],
    [["2", "1", "0"], "2,,,,1,", ",,0,2,,", {}],
    [["2 - Very keen", "1 - Willing", "0 - Never"], "2 - Very keen,,,,1 - Willing,", ",,,2 - Very keen,,", {}],
    [["Keen", "Fine", "Meh"], "Keen,,,,Fine,", ",,Meh,Keen,,", { words: { keen: 2, fine: 1, meh: 0 } }],
  ])("is one item, with the answers %j", async (answers, ida, jon, options) => {
    expect(await read(expanded(answers, ida, jon), options)).toMatchObject({
      goals: GOALS,
      notices: expect.stringMatching(/"Garden" and "Bridge" have a column for each answer/),
      items: ["Garden", "Bridge"],
    });
  });

  it("is one item under a single header row", async () => {
    expect((await read(form(`Name,${parts(WORDS)}`, "Ida,Yes,,,,Maybe,", "Jon,,,No,Yes,,"))).goals).toBe(GOALS);
  });

  it("refuses two answers about one item", async () => {
    await expect(read(expanded(WORDS, "Yes,,No,,Maybe,", ",,No,Yes,,"))).rejects.toThrow(/F3: .*"Garden" in D3/);
  });

  it("refuses codes for the answers, unless each column is said to be an item", async () => {
    const text = expanded(WORDS, "1,,,,2,", ",,3,1,,");
    await expect(read(text)).rejects.toThrow(/"Garden - Yes" looks like .*--role "Which suit you\?=value"/);
    expect((await read(text, { roles: { "Which suit you?": "value" } })).items).toEqual(parts(WORDS));
  });

  it("leaves alone items that only share the parts of their names", async () => {
    const text = lines("Name,Mon - early,Mon - late,Tue - early,Tue - late", "Ida,5,,,2", "Jon,,3,4,");
    expect(await read(text)).toMatchObject({
      goals: "Ida: Mon - early 5, Tue - late 2 | Jon: Mon - late 3, Tue - early 4",
      notices: "",
    });
  });
});

describe("question codes", () => {
  it("takes a question's parts for the items, and says what is left out", async () => {
    expect(await read(form("Q1,Q2_1,Q2_2,Q3", "Ida,3,1,4", "Jon,2,5,9"))).toMatchObject({
      goals: "Ida: Q2_1 3, Q2_2 1 | Jon: Q2_1 2, Q2_2 5",
      notices: expect.stringMatching(/"Q3" answers another question.*--role Q3=value/),
    });
  });

  it.each([
    ["Q1,Q2_1,Q2_2,Q3_1,Q3_2", /"Q2" and "Q3" are all read as items.*--role Q3=ignore/],
    ["Q1,Q2,Q3,Q4,Q5", /nothing says what was asked.*--role Q5=ignore/],
  ])("names the doubt in %s", async (header, notice) => {
    expect((await read(form(header, "Ida,3,1,7,9", "Jon,2,5,8,1"))).notices).toMatch(notice);
  });

  it("does not take quarters for questions", async () => {
    expect((await read(lines("Team,Q1,Q2,Q3", "Red,3,1,7", "Blue,2,5,9"))).notices).toBe("");
  });
});

describe("one person's own list", () => {
  it.each([
    ["paper,title,preference", "1,Fast,20", "2,Slow,3"],
    ["paper,title,preference,topic_score,conflict", "1,Fast,20,2,", "2,Slow,,4,conflict"],
    ["paper,preference", "1,20", "2,3"],
    ["Project,Rank", "Garden,2", "Podcast,1"],
    ["#paper\tpreference\ttitle", "1\t20\tFast", "2\t3\tSlow"],
  ])("is refused under %s", async (...rows) => {
    await expect(read(lines(...rows))).rejects.toThrow(/one person's own list.*column headed "name"/);
  });

  it("is read once it has names, or the papers are said to be the agents", async () => {
    const named = lines("paper,title,preference,name", "1,Fast,20,Ida", "2,Slow,3,Ida", "1,Fast,4,Jon");
    expect((await read(named)).goals).toBe("Ida: 1 20, 2 3 | Jon: 1 4");
    const own = lines("paper,title,preference", "1,Fast,20", "2,Slow,3");
    expect((await read(own, { roles: { paper: "name" } })).goals).toBe("1: Fast 20 | 2: Slow 3");
    const bare = lines("Item,Points", "Piano,20", "Lamp,3");
    expect((await read(bare, { transpose: true })).goals).toBe("Points: Piano 20, Lamp 3");
  });
});

describe("ranks and points for each heir", () => {
  const BODY = ["Piano,4000,1,60,3,10", "Clock,350,3,10,1,50", "Rug,800,2,30,2,40"];

  it.each([
    ",,Margaret,,Tom,\nItem,Value,Rank,Points,Rank,Points",
    "Item,Value,Margaret,,Tom,\n,,Rank,Points,Rank,Points",
    "Item,Value,Margaret - Rank,Margaret - Points,Tom - Rank,Tom - Points",
    "Item,Value,Rank (Margaret),Points (Margaret),Rank (Tom),Points (Tom)",
  ])("takes the points, or on request the ranks, under %j", async (header) => {
    expect(await read(lines(header, ...BODY))).toMatchObject({
      goals: "Margaret: Piano 60, Clock 10, Rug 30 | Tom: Piano 10, Clock 50, Rug 40",
      notices: expect.stringMatching(/taken from "Points", and "Rank" is left out.*--role Points=ignore/),
    });
    expect((await read(lines(header, ...BODY), { roles: { Points: "ignore" } })).goals).toBe(
      "Margaret: Piano 3, Clock 1, Rug 2 | Tom: Piano 1, Clock 3, Rug 2",
    );
  });

  it("refuses to lose an heir who has only ranks", async () => {
    const text = lines("Item,Ann Rank,Ann Points,Bo Rank,Bo Points,Cy Rank", "Piano,1,60,2,10,1", "Rug,2,40,1,90,2");
    await expect(read(text)).rejects.toThrow(/"Cy" has no column "Points"/);
  });
});

describe("seats in a name", () => {
  const table = (name) => lines(`Name,"${name}",Bridge`, "Ida,5,2", "Jon,2,3");
  const noticesOf = async (text, options) => shortageNotices((await importTable(text, options)).problem);

  it.each([
    ["Garden (max 2)", 0, 2],
    ["Pottery (8 places)", 0, 8],
    ["Choir (4-12 students)", 4, 12],
    ["Chess [min 2, max 6]", 2, 6],
    ["Drama - 5 spots", 0, 5],
    ["Töpfern (max. 10 Teilnehmer)", 0, 10],
  ])("offers and takes those of %s", async (name, least, most) => {
    const [{ message, remedy }] = await noticesOf(table(name));
    expect(message).toMatch(/may state seats.*add --seats-in-names/);
    expect((await importTable(table(name))).problem.seats).toEqual([null, null]);
    expect((await importTable(table(name), remedy.options)).problem.seats).toEqual([{ least, most }, null]);
    expect(await noticesOf(table(name), remedy.options)).toEqual([]);
  });

  it.each(["Hike (max 2 hours)", "Room (2)", "Mad Max 2", "Garden (max 1)"])("says nothing of %s", async (name) => {
    expect(await noticesOf(table(name))).toEqual([]);
  });

  it("says that a limit in a person's name is not used, unless the table states one", async () => {
    const [{ message }] = await noticesOf(lines("Name,art,chess", "Ida (max 1),10,20", "Jon,30,10"));
    expect(message).toMatch(/^"Ida \(max 1\)" may state a limit.*headed "limit"/);
    expect(await noticesOf(lines("Name,art,chess,limit", "Ida (max 1),10,20,1", "Jon,30,10,2"))).toEqual([]);
  });

  it("takes them from choices too", async () => {
    const text = lines("Name,1st choice,2nd choice", "Ida,Art (2 places),Chess", "Jon,Chess,Art (2 places)");
    expect((await read(text, { seatsInNames: true })).rules).toBe('seats "Art (2 places)": 2');
  });

  it("refuses a row of seats that says otherwise", async () => {
    const text = `${table("Garden (max 2)")}Seats,3,1\n`;
    await expect(read(text, { seatsInNames: true })).rejects.toThrow(/B4: .*differs from what the item's name says/);
  });
});
