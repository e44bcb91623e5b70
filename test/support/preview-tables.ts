// Tables like those that people bring to the preview.

const dollars = (amount: number) => ({ xml: ` s="3"><v>${amount}</v>` });

/** Items down the side, under a title, with columns that are no heirs and a row of totals. */
export const ESTATE_ROWS = [
  ["Estate of Helen Miller"],
  [],
  ["Item", "Room", "Appraised value", "Margaret", "Tom", "Susan", "Notes"],
  ["Piano", "Parlour", ...[800, 900, 500, 450].map(dollars), "needs tuning"],
  ["Clock", "Hall", ...[320, 200, 400, 250].map(dollars)],
  ["Rug", "Parlour", ...[260, 160, 130, 300].map(dollars)],
  ["Table", "Kitchen", ...[150, 130, 90, 150].map(dollars)],
  ["Total", null, ...[1530, 1390, 1120, 1150].map(dollars)],
];

/** A form's export, in which each project is the first choice of as many students as each other. */
export function classRanking(students: number, projects: number) {
  const names = Array.from(
    { length: projects },
    (_, at) => ["Pottery", "Robotics", "Drama"][at] ?? `Project ${at + 1}`,
  );
  const header = ["Timestamp", "Name", ...names.map((name) => `Rank the projects [${name}]`)];
  const rows = Array.from({ length: students }, (_, student) => [
    "12/1/2026 9:00:00",
    `Student ${student + 1}`,
    ...names.map((_, project) => 1 + ((student + project) % projects)),
  ]);
  return [header, ...rows].map((cells) => `${cells.join(",")}\n`).join("");
}
