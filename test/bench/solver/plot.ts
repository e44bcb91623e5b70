// Draws time against size as SVG: a panel for each family, with a logarithmic time axis.

const [WIDTH, HEIGHT, LEFT, TOP, COLUMNS] = [215, 200, 55, 30, 5];
const STYLES = {
  auto: { label: "auto", colour: "#0072b2", dashes: "none" },
  textbook: { label: "textbook", colour: "#d55e00", dashes: "2 3" },
  cbc: { label: "MILP on CBC", colour: "#555555", dashes: "7 3" },
};
const TICKS = ["1 ms", "10 ms", "100 ms", "1 s", "10 s"];

const corner = (panel) => [LEFT + WIDTH * (panel % COLUMNS), TOP + HEIGHT * Math.floor(panel / COLUMNS)];
const text = (x, y, words, more = "") => `<text x="${x}" y="${y}" ${more}>${words}</text>`;
const line = (points, { colour, dashes }) =>
  `<polyline points="${points.join(" ")}" fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes}"/>`;
const dot = ([x, y], colour, isFilled) =>
  `<circle cx="${x}" cy="${y}" r="3.5" stroke="${colour}" stroke-width="1.5" fill="${isFilled ? colour : "white"}"/>`;

export function plot(rows, seconds) {
  const families = [...new Set(rows.flatMap(({ family }) => family ?? []))];
  const panels = families.flatMap((family, index) =>
    panel(
      rows.filter((row) => row.family === family),
      index,
      1000 * seconds,
    ),
  );
  const [x, y] = corner(families.length);
  const legend = Object.values(STYLES).flatMap((style, index) => [
    line(
      [
        [x + 10, y + 30 + 22 * index],
        [x + 40, y + 30 + 22 * index],
      ],
      style,
    ),
    text(x + 48, y + 34 + 22 * index, style.label),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${LEFT + COLUMNS * WIDTH}" height="${y + HEIGHT - TOP + 10}" font-family="sans-serif" font-size="12">`,
    `<title>Time to a proof against size</title><rect width="100%" height="100%" fill="white"/>`,
    ...panels,
    ...legend,
    dot([x + 25, y + 96], "#555555", false) + text(x + 48, y + 100, `no proof in ${seconds} s`),
    text(x + 10, y + 132, "Sizes are agents × items."),
    "</svg>\n",
  ].join("\n");
}

function panel(rows, index, limit) {
  const [left, top] = corner(index);
  const x = (size) => left + 30 + 65 * size;
  const y = (milliseconds) =>
    Math.round(top + 8 + (132 * Math.log(limit / Math.max(1, milliseconds))) / Math.log(limit));
  const grid = TICKS.filter((_, power) => 10 ** power <= limit).map((label, power) => {
    const rule = `<path d="M${left} ${y(10 ** power)}h${WIDTH - 25}" stroke="#dddddd"/>`;
    return rule + (index % COLUMNS === 0 ? text(left - 6, y(10 ** power) + 4, label, 'text-anchor="end"') : "");
  });
  const series = Object.keys(STYLES).map((solver) => {
    const runs = rows.flatMap((row) => row[solver] ?? []);
    const isProven = runs.map(({ status }) => status === "optimal");
    const points = runs.map(({ milliseconds }, size) => [x(size), y(isProven[size] ? milliseconds : limit)]);
    return (
      line(points, STYLES[solver]) +
      points.map((point, size) => dot(point, STYLES[solver].colour, isProven[size])).join("")
    );
  });
  const sizes = rows.map(({ name }, size) => text(x(size), top + 158, name.split(" ")[1], 'text-anchor="middle"'));
  return [text(left, top - 8, rows[0].family, 'font-weight="bold"'), ...grid, ...series, ...sizes];
}
