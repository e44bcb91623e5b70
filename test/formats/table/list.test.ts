import fc from "fast-check";
import { expect, it } from "vitest";
import { worth as worthOf } from "../../../server/src/auction/valuation";
import { importTable } from "../../../server/src/formats/table/import";
import { CLEAN, read } from "./support";

const ENTRIES = "Ann,sofa,1\nAnn,lamp,2\nAnn,car,3\nBo,sofa,4\nBo,lamp,3\nBo,car,1\n";
const LIST = `agent,bundle,value\n${ENTRIES}`;
const list = (...entries) => `agent,bundle,value\n${entries.join("\n")}`;

it.each([
  ["a clean list", LIST],
  ["no header", ENTRIES],
  ["a header in another language", `Kdo,Co,Kolik\n${ENTRIES}`],
  ["a title", `Estate\n\n${LIST}`],
  ["columns in another order", LIST.replace(/^(.*),(.*),(.*)$/gm, "$3,$2,$1")],
  ["a repeated header", LIST.replace("Bo,sofa", "agent,bundle,value\nBo,sofa")],
  ["agents named only once", LIST.replace(/^\w+(?=,lamp|,car)/gm, "")],
  ["subtotals and a total", `${LIST.replace("Bo,sofa", "Ann Total,,6\nBo,sofa")}Bo,Total,8\nGrand total,,14\n`],
  ["a further column", LIST.replace("value", "value,source").replace("sofa,1", "sofa,1,guess")],
])("reads %s", async (_, text) => {
  expect((await read(text)).goals).toBe(CLEAN);
});

it("reads items that are numbers, if the header says that it is a list", async () => {
  expect((await read("student,project,score\nAnn,101,5\nBo,102,3\n")).goals).toBe("Ann: 101 5 | Bo: 102 3");
});

it("swaps the first two columns when transposed", async () => {
  expect((await read("sofa,Ann,1\nlamp,Bo,2\n", { transpose: true })).goals).toBe("Ann: sofa 1 | Bo: lamp 2");
});

it.each([
  [
    "a bundle twice",
    list("Ann,a,1", "Ann,b,1", "Ann,a & b,3", "Ann,b & a,4"),
    /C5: "Ann" values "a & b" in C4 already/,
  ],
  ["a mistake in the first entry, without a header", "Ann,sofa,l\nAnn,lamp,2\n", /C1: "l" is not a number/],
  ["an unquoted decimal comma", list("Ann,sofa,1,5", "Bo,sofa,2"), /D2: "5" stands outside/],
  ["a value without a bundle", list("Ann,sofa,1", "Ann,,2"), /B3/],
  ["a wrong total", `${LIST}Total,,15\n`, /C8.*add up to 14/],
  ["two currencies for one agent", list("Ann,sofa,$1", "Ann,lamp,€2"), /C3.*one currency/],
  ["a weight that no goal base may hold", list("Ann,sofa,1e31"), /C2.*1e30/],
])("refuses %s", async (_, text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

it("names the agent, the bundle and its least value when cubes cannot express a valuation", async () => {
  const text = list("Ann,sofa & lamp,6.5", "Ann,sofa,5", "Ann,lamp,2.25");
  await expect(read(text)).rejects.toThrow('Cell C2: "Ann" values "sofa & lamp" at 6.5, but it must be at least 7.25');
});

it("takes a label for a bundle only if its parts are items", async () => {
  const { goals, items, notices } = await read(list("Ann,R&D,1", "Bo,lamp,2", "Ann,R&D && lamp,5", "Bo,lamp ∧ R&D,2"));
  expect([goals, items, notices]).toEqual(["Ann: R&D 1, R&D & lamp 4 | Bo: lamp 2", ["R&D", "lamp"], ""]);
});

it.each(["sofa & lmap", "Sofa & Lamp", "sofa + lamp", "sofa and lamp"])("warns that %s is one item", async (label) => {
  const { items, notices } = await read(list("Ann,sofa,1", "Ann,lamp,2", `Ann,${label},9`));
  expect(items).toContain(label);
  expect(notices).toMatch(/B4.*read as one item/);
});

it("warns of bundles whose parts never stand alone", async () => {
  expect((await read(list("Ann,a & b,1", "Bo,b & c,2"))).notices).toMatch(/B2.*one item.*\n.*B3/);
  expect((await read(list("Ann,a & b,1", "Bo,b & c,2", "Bo,a,", "Bo,b,", "Bo,c,"))).items).toEqual(["a", "b", "c"]);
});

it.each(["ZOË", "Zoe", "Zoë.", "Ｚｏë"])("warns that %s and Zoë are two agents", async (name) => {
  expect((await read(list("Zoë,sofa,1", `${name},lamp,2`))).notices).toMatch(/A3.*look like one name/);
});

it("takes composed and decomposed accents, and wrapped names, for the same", async () => {
  expect((await read(list("Zoë Li,sofa,1", '"Zoe\u0308\nLi",lamp,2'))).goals).toBe("Zoë Li: sofa 1, lamp 2");
});

it("gives every bundle the value that the table states", async () => {
  const items = ["a", "b", "c", "d"];
  const subsets = [...Array(15).keys()].map((index) => index + 1);
  const label = (subset) => items.filter((_, item) => subset & (1 << item)).join(" & ");
  const weights = fc.array(fc.nat(3), { minLength: 15, maxLength: 15 }).filter((drawn) => drawn.some(Boolean));
  const property = fc.asyncProperty(weights, fc.shuffledSubarray(subsets, { minLength: 15 }), async (drawn, order) => {
    const worth = (subset) => subsets.reduce((sum, part) => sum + ((part & subset) === part ? drawn[part - 1] : 0), 0);
    const { problem } = await importTable(list(...order.map((subset) => `Ann,${label(subset)},${worth(subset)}`)));
    for (const subset of subsets) {
      const bundle = problem.items.flatMap((name, item) => (label(subset).includes(name) ? [item] : []));
      expect(Number(worthOf(problem.agents[0].goals, bundle).units)).toBe(worth(subset));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});
