// One person's share, by that person's values alone: what is in it, what it is worth, and how the others' look.
import { type Bundle, has, hasAll, seatsOf, union } from "../../auction/allocation";
import { add, compare, type Decimal, isZero, subtract, toNumber, ZERO } from "../../auction/decimal";
import type { Fairness, Opinion } from "../../auction/fairness";
import type { Goal } from "../../auction/problem";
import { fitsLimits } from "../../auction/rules";
import { countingGoals, hasAlternatives, spareItems } from "../../auction/valuation";
import { favouriteRank } from "../../report/favourites";
import { itemValues } from "../../report/item-values";
import { counted } from "../../text/numbers";
import { choiceText, type Division, MOST_IN_DETAIL, MOST_NAMED, percentText } from "./division";
import { aside, type Content, markup, paragraph, table } from "./markup";

const MOST_ENVIES_EXPLAINED = 3;
const MOST_MISSED = 8;

/** The same items, held by people with the same entitlement. */
interface Share extends Omit<Opinion, "agent"> {
  readonly holders: number[];
  readonly items: Bundle;
}

export class Person {
  readonly fairness: Fairness;
  /** The others', most valued first. */
  private readonly shares: Share[];
  private readonly who: {
    readonly subject: string;
    readonly object: string;
    readonly owner: string;
    readonly s: string;
  };

  /** The reader is addressed as "you". */
  constructor(
    private readonly division: Division,
    private readonly agent: number,
  ) {
    const name = division.name(agent);
    this.who =
      agent === division.reader
        ? { subject: "You", object: "you", owner: "your", s: "" }
        : { subject: name, object: name, owner: `${name}’s`, s: "s" };
    this.fairness = division.judge.fairnessFor(agent);
    this.shares = this.othersShares();
  }

  /** Each item and each set that counts, and their sum. */
  itemsTable(): Content {
    const { division, agent, who } = this;
    const [{ goals, given }, bundle] = [division.problem.agents[agent], division.allocation[agent]];
    const [values, spare] = [itemValues(goals, bundle), spareItems(goals, bundle)];
    const items = bundle
      .map((item, at) => ({ item, value: values[at] }))
      .sort((a, b) => compare(b.value, a.value))
      .map(({ item, value }) => {
        const remark = has(given, item)
          ? "by a rule"
          : has(spare, item)
            ? "adds nothing"
            : isZero(value) && "counts in a set";
        return { label: [division.items([item]), aside(remark)], value };
      });
    const sets = countingGoals(goals, bundle)
      .filter(({ cube }) => cube.length !== 1)
      .map(({ cube, weight }) => ({
        label: cube.length > 0 ? `${division.items(cube)} together` : "Counted in any case",
        value: weight,
      }));
    const total = { label: bundle.length > 0 ? "In all" : "No items", value: division.utilities[agent] };
    return table<{ label: Content; value: Decimal }>(
      [...items, ...sets, total],
      [
        { heading: `What ${who.object} get${who.s}`, cell: ({ label }) => label },
        { heading: "Worth", kind: "number", cell: ({ value }) => division.amount(value) },
      ],
      "sum",
    );
  }

  /** With seats nobody could have everything, so the share is held against the best that the rules allow. */
  shareText(): string {
    const { division, agent, who, fairness } = this;
    const utility = division.utilities[agent];
    if (isZero(fairness.everything)) return `${who.subject} put no value on any item.`;
    const lead = `By ${who.owner} own values, this share is worth ${division.amount(utility)}.`;
    if (division.isOneSeatEach && isZero(utility) && this.isNeeded()) {
      const [item] = division.allocation[agent];
      const least = seatsOf(division.problem, item).least;
      return `${who.subject} did not ask for ${division.items([item])}, but the rules say that it must have ${least > 1 ? `at least ${least} people` : "someone"}.`;
    }
    if (division.hasSeats) {
      const rank = favouriteRank(division.problem.agents[agent].goals, division.allocation[agent]);
      const most = division.reach.mostUtility(agent).utility;
      const best =
        compare(most, utility) > 0
          ? `No share that the rules allow is worth more than ${division.amount(most)}.`
          : "The rules allow no better one.";
      return [lead, rank !== null && `It has ${who.owner} ${choiceText(rank)}.`, best].filter(Boolean).join(" ");
    }
    const [part, even] = [toNumber(utility) / toNumber(fairness.everything), division.evenPart(agent)];
    const yardstick = division.isWeighted ? `${who.owner} entitlement stands for` : "an even split would be";
    return `${lead} That is ${percentText(part, even)} of the ${division.amount(fairness.everything)} that ${who.object} put on everything, where ${yardstick} ${percentText(even, part)}.`;
  }

  comparisonTable(): Content {
    const { division, agent, who, shares } = this;
    if (shares.length === 0) return false;
    const own: Share = {
      holders: [agent],
      items: division.allocation[agent],
      worth: division.utilities[agent],
      envy: "none",
      enviedWithinRules: false,
    };
    const rows = [own, ...shares.slice(0, MOST_IN_DETAIL - 1)].sort((a, b) => compare(b.worth, a.worth));
    const width = ({ worth }: Share) =>
      (isZero(worth) ? 0 : (100 * toNumber(worth)) / toNumber(rows[0].worth)).toFixed(1);
    const label = (share: Share) => {
      if (share === own) return markup`<b>Own share</b>`;
      return division.hasSeats ? division.items(share.items, MOST_NAMED) : `${division.names(share.holders, 2)}’s`;
    };
    const left = shares.length + 1 - rows.length;
    return [
      table(rows, [
        { heading: `Shares, as ${who.object} see${who.s} them`, cell: label },
        {
          heading: "",
          kind: "bar",
          cell: (share) => markup`<div class="${share === own && "own"}" style="width: ${width(share)}%"></div>`,
        },
        { heading: "Worth", kind: "number", cell: ({ worth }) => division.amount(worth) },
      ]),
      left > 0 && markup`<p>${aside(`Not shown: ${counted(left, "share")} worth no more than these.`)}</p>`,
    ];
  }

  envyParagraphs(): Content {
    const { division, who, shares, fairness } = this;
    if (division.problem.agents.length === 1) return false;
    if (fairness.envyFree) {
      const seemsAhead = shares.some(({ worth }) => compare(worth, division.utilities[this.agent]) > 0);
      return paragraph(`Nobody else’s share is worth more to ${who.object}${seemsAhead ? division.allowance : ""}.`);
    }
    const envied = shares.filter(({ envy }) => envy !== "none");
    const left = envied.length - MOST_ENVIES_EXPLAINED;
    return [
      envied.slice(0, MOST_ENVIES_EXPLAINED).map((share) => paragraph(this.envyText(share))),
      paragraph(left > 0 && `${who.subject} would also prefer ${counted(left, "other share")}.`),
    ];
  }

  /** The most valued wishes that are not met, each with the reason. It names no value but the person's own. */
  missedTable(): Content {
    const { division, agent, who } = this;
    const [{ goals }, bundle] = [division.problem.agents[agent], division.allocation[agent]];
    const missed = goals
      .filter(({ cube }) => !hasAll(bundle, cube))
      .filter(({ weight }) => !division.isOneSeatEach || compare(weight, division.utilities[agent]) > 0)
      .sort((a, b) => compare(b.weight, a.weight));
    const left = missed.length - MOST_MISSED;
    return (
      missed.length > 0 && [
        table(missed.slice(0, MOST_MISSED), [
          {
            heading: "Wish",
            cell: ({ cube }) => division.items(cube, MOST_NAMED) + (cube.length > 1 ? " together" : ""),
          },
          { heading: `Worth to ${who.object}`, kind: "number", cell: ({ weight }) => division.amount(weight) },
          { heading: "What happened", cell: (goal) => this.fateOf(goal) },
        ]),
        left > 0 &&
          markup`<p>${aside(`Not shown: ${left === 1 ? "1 wish" : `${left} wishes`} worth no more than these.`)}</p>`,
      ]
    );
  }

  private fateOf(goal: Goal): string {
    const [{ division, agent, who }, { cube }] = [this, goal];
    const obstacle = division.reach.obstacle(agent, cube);
    if (obstacle?.rule === "forbid") return `A rule keeps ${division.items([obstacle.item])} from ${who.object}.`;
    if (obstacle?.rule === "limit") return "It does not fit within the limits.";
    const lacking = cube.filter((item) => !has(division.allocation[agent], item));
    const item =
      obstacle?.item ?? lacking.find((item) => division.holders[item].length >= seatsOf(division.problem, item).most);
    if (item === undefined) return this.whyNotDespiteRoom(goal);
    const [holders, it] = [division.holders[item], cube.length > 1 ? division.items([item]) : "it"];
    if (holders.length === 0) return `There are no places for ${it}.`;
    if (holders.length > 1)
      return `All ${counted(holders.length, "place")}${cube.length > 1 ? ` for ${it}` : ""} are taken.`;
    return `${division.names(holders)} gets ${it}${obstacle ? ", by a rule" : ""}.`;
  }

  private whyNotDespiteRoom({ cube, choice }: Goal): string {
    const { division, agent, who } = this;
    const [{ goals, limits }, bundle] = [division.problem.agents[agent], division.allocation[agent]];
    if (choice !== undefined && countingGoals(goals, bundle).some((goal) => goal.choice === choice)) {
      return `${who.subject} get${who.s} an alternative to it.`;
    }
    if (fitsLimits(limits, union(bundle, cube))) return "There is still room.";
    return this.isNeeded()
      ? `There is room, but ${division.items(bundle)} would be left with too few people.`
      : `There is room, but a limit does not allow it beside what ${who.object} get${who.s}.`;
  }

  /** Whether the person has one item, which would fall below its minimum without them. */
  private isNeeded(): boolean {
    const { problem, allocation, holders } = this.division;
    const bundle = allocation[this.agent];
    return bundle.length === 1 && holders[bundle[0]].length === seatsOf(problem, bundle[0]).least;
  }

  private envyText({ holders, items, worth, envy, enviedWithinRules }: Share): string {
    const { division, agent, who } = this;
    const { agents } = division.problem;
    const theirs = division.hasSeats
      ? `Having ${division.items(items, MOST_NAMED)}`
      : `${division.name(holders[0])}’s share`;
    const ahead =
      agents[holders[0]].entitlement === agents[agent].entitlement
        ? `${theirs} is worth ${division.amount(subtract(worth, division.utilities[agent]))} more to ${who.object}`
        : `${theirs} counts for more to ${who.object}${division.allowance}`;
    if (enviedWithinRules === false)
      return `${ahead}, but only for items that the rules would not let ${who.object} keep.`;
    if (items.length === 1)
      return division.hasSeats
        ? `${ahead}.`
        : `${ahead}. It is a single item, ${division.items(items)}, which cannot be split.`;
    if (envy === "beyond-one-item") return `${ahead}, and would stay ahead without any one of its items.`;
    const item = this.decidingItem(items);
    return `${ahead}, but would not be ahead without ${item === undefined ? "one of its items" : division.items([item])}.`;
  }

  /** The item on which most of the share's worth hangs. With alternatives another may take its place, so none is named. */
  private decidingItem(items: Bundle): number | undefined {
    const { goals } = this.division.problem.agents[this.agent];
    if (hasAlternatives(goals)) return undefined;
    const losses = new Map<number, Decimal>();
    for (const { cube, weight } of countingGoals(goals, items)) {
      for (const item of cube) losses.set(item, add(losses.get(item) ?? ZERO, weight));
    }
    return [...losses].reduce((a, b) => (compare(b[1], a[1]) > 0 ? b : a))[0];
  }

  /** In a large group, only those that are worth something to the person. */
  private othersShares(): Share[] {
    const { problem, allocation, hasSeats } = this.division;
    const opinions = new Map(this.fairness.opinions.map((opinion) => [opinion.agent, opinion]));
    const plain = { worth: this.fairness.emptyBundle, envy: "none", enviedWithinRules: false } as const;
    const shares = new Map<string, Share>();
    problem.agents.forEach(({ entitlement }, other) => {
      const opinion = opinions.get(other) ?? (problem.agents.length <= MOST_IN_DETAIL && plain);
      if (other === this.agent || !opinion) return;
      const [items, own] = [allocation[other], allocation[this.agent]];
      if (hasSeats && opinion.envy === "none" && items.join() === own.join()) return;
      const key = `${entitlement} ${items.join()}`;
      if (!shares.get(key)?.holders.push(other)) shares.set(key, { ...opinion, holders: [other], items });
    });
    return [...shares.values()].sort((a, b) => compare(b.worth, a.worth));
  }
}
