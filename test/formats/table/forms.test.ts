// What survey and conference tools export, in files of our own making.
import { expect, it } from "vitest";
import { form, lines, read } from "./support";

const POINTS = "Ida: Garden 3, Bridge 1 | Jon: Garden 2, Bridge 5";
const RANKED = "Ida: Garden 3, Bridge 2, Robot 1 | Jon: Garden 1, Bridge 3, Robot 2";
const [NINE, TEN, ELEVEN] = ["09:00:07", "10:12:41", "11:30:02"].map((time) => `2025-01-06 ${time}`);

it.each([
  [
    "Google Forms",
    "Timestamp,Email Address,Name,Garden,Bridge,Anything else?",
    `${NINE},i@x.org,Ida,3,1,`,
    `${TEN},j@x.org,Jon,2,5,no`,
  ],
  [
    "a form in a language that we do not know",
    "Zaman damgası,Adınız,Garden,Bridge",
    "06.01.2025 09:00:00,Ida,3,1",
    "06.01.2025 09:01:00,Jon,2,5",
  ],
  [
    "a form whose times have lost their format",
    "Aikaleima,Nimi,Garden,Bridge",
    "45663.375081,Ida,3,1",
    "45663.5,Jon,2,5",
  ],
  ["a form that asks for the name last", "Timestamp,Garden,Bridge,Your name", `${NINE},3,1,Ida`, `${TEN},2,5,Jon`],
  [
    "a form with other numbers",
    "Timestamp,Name,Phone,Year,How old are you?,Garden,Bridge",
    `${NINE},Ida,5551234567,2,17,3,1`,
    `${TEN},Jon,5559876543,1,16,2,5`,
  ],
  [
    "a grid among other questions",
    "Timestamp,Name,Terms here,Rate them [Garden],Rate them [Bridge]",
    `${NINE},Ida,4,3,1`,
    `${TEN},Jon,6,2,5`,
  ],
  [
    "a scale with labels",
    "Timestamp,Name,How keen? [Garden],How keen? [Bridge]",
    `${NINE},Ida,3,1 - Not at all`,
    `${TEN},Jon,2,5 - Very keen`,
  ],
  [
    "a ranking in which 5 is best",
    "Timestamp,Name,Rank (5 = best) [Garden],Rank (5 = best) [Bridge]",
    `${NINE},Ida,3,1`,
    `${TEN},Jon,2,5`,
  ],
  [
    "Microsoft Forms in German",
    "ID;Startzeit;Fertigstellungszeit;E-Mail;Name;Zuletzt geändert;Garden;Bridge",
    `1;${NINE};${NINE};i@x.de;Ida;;3;1`,
    `2;${TEN};${TEN};j@x.de;Jon;;2;5`,
  ],
  [
    "a quiz of Microsoft Forms",
    "ID,Start time,Email,Name,Total points,Garden,Points - Garden,Bridge,Points - Bridge",
    `1,${NINE},i@x.org,Ida,0,3,0,1,0`,
    `2,${TEN},j@x.org,Jon,0,2,0,5,0`,
  ],
  [
    "a quiz of Google Forms",
    "Timestamp,Total score,Name,Garden,Garden [Score],Garden [Feedback],Bridge,Bridge [Score],Bridge [Feedback]",
    `${NINE},0.00 / 0,Ida,3,-- / 0,,1,-- / 0,`,
    `${TEN},0.00 / 0,Jon,2,-- / 0,,5,-- / 0,`,
  ],
  [
    "Moodle's questionnaire",
    "Response,Submitted on:,Course,Group,ID,Full name,Username,Q01_Topics->Garden,Q01_Topics->Bridge",
    `31,${NINE},Art,,17,Ida,ida1,3,1`,
    `32,${TEN},Art,,18,Jon,jon2,2,5`,
  ],
  [
    "Moodle's fair allocation",
    "ID,Username,Full name,Email address,Garden,Garden (Allocation),Bridge,Bridge (Allocation)",
    "17,ida1,Ida,i@x.org,3,Yes,1,No",
    "18,jon2,Jon,j@x.org,2,No,5,Yes",
  ],
])("reads the points of %s", async (_, ...rows) => {
  expect(await read(lines(...rows))).toMatchObject({ goals: POINTS, items: ["Garden", "Bridge"], rules: "" });
});

it.each([
  [
    "Google Forms",
    "Timestamp,Name,Rank them [Garden],Rank them [Bridge],Rank them [Robot]",
    `${NINE},Ida,1,2,3`,
    `${TEN},Jon,3,1,2`,
  ],
  [
    "a scale on which 1 is best",
    "Name,Rate (1 = best) [Garden],Rate (1 = best) [Bridge],Rate (1 = best) [Robot]",
    "Ida,1,2,3",
    "Jon,3,1,2",
  ],
  [
    "Spanish ordinals",
    "Marca temporal,Nombre,Talleres [Garden],Talleres [Bridge],Talleres [Robot]",
    `${NINE},Ida,1º,2º,3º`,
    `${TEN},Jon,3º,1º,2º`,
  ],
  ["ordinals in words", "Name,Garden,Bridge,Robot", "Ida,First choice,Second choice,Third choice", "Jon,3rd,1st,2nd"],
  ["a sheet with a title that says so", "Project rankings", "Student,Garden,Bridge,Robot", "Ida,1,2,3", "Jon,3,1,2"],
  [
    "a list of priorities",
    "Name;Kurs;Priorität",
    "Ida;Garden;1",
    "Ida;Bridge;2",
    "Ida;Robot;3",
    "Jon;Garden;3",
    "Jon;Bridge;1",
    "Jon;Robot;2",
  ],
  [
    "SurveyMonkey",
    "Respondent ID,Collector ID,Start Date,IP Address,First Name,Last Name,What is your name?,Rank the projects,,,Terms here",
    ",,,,,,Open-Ended Response,Garden,Bridge,Robot,Response",
    `114501,4001,${TEN},192.0.2.1,,,Ida,1,2,3,2`,
    `114502,4001,${NINE},192.0.2.2,,,Jon,3,1,2,4`,
  ],
  [
    "Qualtrics",
    "StartDate,Status,Progress,Duration (in seconds),RecordedDate,ResponseId,LocationLatitude,Q1,Q2_1,Q2_2,Q2_3",
    "Start Date,Response Type,Progress,Duration (in seconds),Recorded Date,Response ID,Location Latitude,Your name,Rank them - Garden,Rank them - Bridge,Rank them - Robot",
    Array(11).fill('"{""ImportId"":""x""}"').join(),
    `${NINE},Survey Preview,100,9,${NINE},R_0a,42.1,test,2,1,3`,
    `${TEN},IP Address,100,60,${TEN},R_1a,42.1,Ida,1,2,3`,
    `${ELEVEN},IP Address,100,65,${ELEVEN},R_2b,42.1,Jon,3,1,2`,
  ],
])("reads the ranks of %s, and says so", async (_, ...rows) => {
  expect(await read(lines(...rows))).toMatchObject({ goals: RANKED, notices: expect.stringMatching(/read as ranks/) });
});

it("takes ticked boxes under a second header row, and a respondent's number for a missing name", async () => {
  const text = lines(
    "Respondent ID,Start Date,First Name,Which days suit you?,,",
    ",,,Mon,Tue,Wed",
    `901,${NINE},,Mon,,Wed`,
    `902,${TEN},,,Tue,`,
  );
  expect((await read(text)).goals).toBe("901: Mon 1, Wed 1 | 902: Tue 1");
});

it("keeps the upper header row in names that would be alike without it", async () => {
  const { items } = await read(lines(",Mon,,Tue,", "Name,AM,PM,AM,PM", "Ida,1,2,3,9", "Jon,4,1,1,2"));
  expect(items).toEqual(["Mon AM", "Mon PM", "Tue AM", "Tue PM"]);
});

it("takes a person's latest response, wherever it stands, unless told that they are two", async () => {
  const text = lines("Timestamp,Name,a,b", `${NINE},Ida,1,9`, `${ELEVEN},Jon,5,6`, `${TEN},ida,7,8`, `${TEN},Jon,3,4`);
  const { goals, notices } = await read(text);
  expect(goals).toBe("Jon: a 5, b 6 | ida: a 7, b 8");
  expect(notices).toMatch(/answered again in row 3, so row 5 is left out.*--role "row 5=value"/);
  expect((await read(text, { roles: { "row 5": "value" } })).goals).toMatch(/\| Jon \(row 5\): a 3, b 4$/);
});

it("takes one address under a longer name for one person, and under another name for two", async () => {
  const text = lines(
    "Timestamp,Email,Name,a",
    `${NINE},b@x.org,Ida,4`,
    `${TEN},b@x.org,Jon Berg,5`,
    `${ELEVEN},b@x.org,Ida Berg,6`,
  );
  expect(await read(text)).toMatchObject({
    goals: "Jon Berg: a 5 | Ida Berg: a 6",
    notices: expect.stringMatching(/count as two/),
  });
});

it("keeps a response without a name", async () => {
  expect((await read(lines("Timestamp,Name,a", `${NINE},Ida,4`, `${TEN},,5`))).goals).toBe("Ida: a 4 | row 3: a 5");
});

it("tells namesakes apart by an address or a student's number, but not by a response's number", async () => {
  const form = lines(
    "ID,Start time,Email,Name,a,b",
    `1,${NINE},i@x.org,Ida,1,9`,
    `2,${TEN},k@x.org,Ida,5,6`,
    `3,${ELEVEN},i@x.org,Ida,7,8`,
  );
  expect((await read(form)).goals).toBe("Ida (k@x.org): a 5, b 6 | Ida (i@x.org): a 7, b 8");
  const sheet = lines("Student ID,Name,a,b", "71,Ida,1,9", "72,Ida,5,6", "73,Jon,1,9");
  expect((await read(sheet)).goals).toBe("Ida (71): a 1, b 9 | Ida (72): a 5, b 6 | Jon: a 1, b 9");
});

it.each([
  ["First name,Last name", "Ida Berg"],
  ["Prénom,Nom", "Ida Berg"],
  ["Ad,Soyad", "Ida Berg"],
])("joins the names under %s", async (headings, name) => {
  expect((await read(lines(`${headings},a,b`, "Ida,Berg,5,1", "Ida,Holm,1,7"))).goals).toBe(
    `${name}: a 5, b 1 | Ida Holm: a 1, b 7`,
  );
});

it("reads EasyChair's bids, with or without their header", async () => {
  const named = lines(
    "member #,member name,submission #,bid",
    "1,Wei,11,yes",
    "1,Wei,12,maybe",
    "2,Wei,11,no",
    "2,Wei,12,conflict",
  );
  expect(await read(named)).toMatchObject({
    goals: "Wei (1): 11 2, 12 1 | Wei (2): ",
    rules: 'forbid "Wei (2)": "12"',
  });
  expect((await read(lines("1,11,yes", "1,12,maybe", "2,13,yes"))).goals).toBe("1: 11 2, 12 1 | 2: 13 2");
});

it("reads HotCRP's preferences, with reluctance as nothing and both kinds of conflict", async () => {
  const text = lines(
    "paper,title,first,last,email,preference,topic_score,conflict",
    '1,"Fast, fair",Ida,Berg,i@x.org,20X,2,',
    '1,"Fast, fair",Jon,Holm,j@x.org,9,,conflict',
    "2,Slow,Ida,Berg,i@x.org,-5,1,",
    "2,Slow,Jon,Holm,j@x.org,3,,",
    "3,Other,JON,Holm,j@x.org,-100,,",
  );
  expect(await read(text)).toMatchObject({
    goals: "Ida Berg: 1 20 | Jon Holm: 2 3",
    rules: 'forbid "Jon Holm": "1", "3"',
  });
});

it("reads Moodle's choice activity, a row for each thing chosen", async () => {
  const text = lines(
    "First name,Last name,ID number,Group,Choice",
    "Ida,Berg,,A,Garden",
    "Jon,Holm,,A,Bridge",
    "Jon,Holm,,A,Garden",
  );
  expect((await read(text)).goals).toBe("Ida Berg: Garden 1 | Jon Holm: Bridge 1, Garden 1");
});

const grid = (question) => ["Garden", "Bridge"].map((item) => `"${question} [${item}]"`).join();

it.each([
  ["a scale that runs upwards", `Name,${grid("Rank from 1 (not interested) to 5")}`, "Ida,3,1", "Jon,2,5"],
  ["short labels", `Name,${grid("Projects")}`, "Ida,3 - OK,1 - Very low", "Jon,2 - Low,5 - High"],
  ["a grid of skills", `Name,${grid("Projects")},Your skills [C],Your skills [R]`, "Ida,3,1,4,4", "Jon,2,5,1,2"],
  ["a question before a full stop", "Name,Rate the topics.Garden,Rate the topics.Bridge", "Ida,3,1", "Jon,2,5"],
  [
    "a parent's name",
    "Parent first name,Parent last name,Child's name,Garden,Bridge",
    "Bo,Berg,Ida,3,1",
    "Bo,Berg,Jon,2,5",
  ],
  ["responses that were abandoned", "Name,Garden,Bridge", "Ida,3,1", "Jon,2,5", "Ida,,", ",,"],
  [
    "an answer for each item, one of them twice",
    "Name,Item,Bid",
    "Ida,Garden,9",
    "Ida,Garden,3",
    "Ida,Bridge,1",
    "Jon,Garden,2",
    "Jon,Bridge,5",
  ],
])("reads the points of a form with %s", async (_, ...rows) => {
  expect((await read(form(...rows))).goals).toBe(POINTS);
});

it.each([
  ["a scale whose 1 is high", (item) => `Wishes (1 is high) [${item}]`, "Hours"],
  [
    "a question with dashes",
    (item) => `Rank them - drag and drop - ${item}`,
    "Rank them - drag and drop - Robot - Text",
  ],
  ["Qualtrics's groups", (item) => `Pick some - Ranks - Mine - ${item} - Rank`, "Pick some - Groups - Mine"],
])("reads the ranks of a form with %s", async (_, heading, other) => {
  const header = `Name,${["Garden", "Bridge", "Robot"].map(heading).join()},${other}`;
  expect((await read(form(header, "Ida,1,2,3,", "Jon,3,1,2,some"))).goals).toBe(RANKED);
});

it("keeps as points what people were asked to rank but rated, and says so", async () => {
  expect(await read(form(`Name,${grid("Rank your interest")}`, "Ida,4,4", "Jon,2,5"))).toMatchObject({
    goals: "Ida: Garden 4, Bridge 4 | Jon: Garden 2, Bridge 5",
    notices: expect.stringMatching(/--cells ranks/),
  });
});

it("reads an older HotCRP's header", async () => {
  const text = lines(
    "#paper\ttitle\tname\temail\tpreference",
    "1\tFast\tIda\ti@x.org\t20",
    "2\tSlow\tIda\ti@x.org\t-100",
  );
  expect(await read(text)).toMatchObject({ goals: "Ida: 1 20", rules: 'forbid Ida: "2"' });
});

it.each([
  [
    "a second grid over the same items",
    `Name,${grid("How keen?")},${grid("How qualified are you?")}`,
    "Ida,3,1,5,5",
    "Jon,2,5,1,2",
  ],
  ["a question about the person", "Name,Your skill with tools (1-5),Garden,Bridge", "Ida,4,3,1", "Jon,1,2,5"],
])("leaves out %s", async (_, ...rows) => {
  expect((await read(form(...rows))).goals).toBe(POINTS);
});

it("names people by their numbers, not by their departments", async () => {
  expect((await read("Student ID,Major,a,b\n71,Art,1,9\n72,Law,5,6\n")).goals).toBe("71: a 1, b 9 | 72: a 5, b 6");
});

it("reads one question with one item each", async () => {
  const text = form("Name,Which project do you want?", "Ida,Garden", "Jon,Bridge", "Kai,Garden");
  expect((await read(text)).goals).toBe("Ida: Garden 1 | Jon: Bridge 1 | Kai: Garden 1");
});

it("takes Moodle's dates for the times of its responses", async () => {
  const at = (time) => `"Monday, 6 January 2025, ${time} AM"`;
  const text = lines("Email address,Date,a,b", `i@x.org,${at("9:02")},1,9`, `j@x.org,${at("9:14")},5,6`);
  expect((await read(text)).goals).toBe("i@x.org: a 1, b 9 | j@x.org: a 5, b 6");
});
