// Where the grid's cells lie, in pixels, so that only those in sight need to be drawn. Row -1 and column -1 are the
// strips that hold the roles, and stay in sight.
import type { TablePreview } from "../../../../server/src/protocol/table-preview";

/** In units of the font's size. A column has room for its role, and for most of what it holds. */
const EM = { row: 2, roleRow: 4, roleColumn: 8.5, narrowest: 8.2, widest: 17, letter: 0.56, bold: 1.15, padding: 1.8 };
/** The rows that a column's width is judged by. */
const SAMPLE = 200;
/** How many more rows and columns are drawn on each side, so that scrolling shows no blank. */
const SPARE = { rows: 12, columns: 2 };

export class GridLayout {
  readonly rowHeight: number;
  /** The top of row 0. */
  readonly top: number;
  /** The left edge of each column, and the right edge of the last. */
  readonly edges: number[];
  readonly height: number;

  constructor(
    private readonly preview: TablePreview,
    fontSize: number,
  ) {
    const pixels = (em: number) => Math.round(em * fontSize);
    this.rowHeight = pixels(EM.row);
    this.top = pixels(EM.roleRow);
    this.height = this.top + preview.rows.length * this.rowHeight;
    this.edges = [pixels(EM.roleColumn + EM.letter * String(preview.rows.at(-1)?.at ?? 0).length)];
    const sample = preview.rows.slice(0, SAMPLE).filter(({ role }) => role === "value");
    preview.columns.forEach(({ name }, column) => {
      const letters = Math.max(EM.bold * name.length, ...sample.map(({ cells }) => cells[column].length));
      const width = Math.min(EM.widest, Math.max(EM.narrowest, EM.letter * letters + EM.padding));
      this.edges.push(this.edges[column] + pixels(width));
    });
  }

  widthOf(column: number): number {
    return this.edges[column + 1] - (this.edges[column] ?? 0);
  }

  /** The rows and columns to draw, by index. */
  inSight({ scrollTop, scrollLeft, clientHeight, clientWidth }: Element) {
    const columnAt = (x: number) => this.edges.findLastIndex((edge) => edge <= x);
    const rowAt = (y: number) => Math.floor(y / this.rowHeight);
    const { rows, columns } = this.preview;
    return {
      rows: span(rowAt(scrollTop), rowAt(scrollTop + clientHeight), SPARE.rows, rows.length),
      columns: span(
        columnAt(scrollLeft + this.edges[0]),
        columnAt(scrollLeft + clientWidth),
        SPARE.columns,
        columns.length,
      ),
    };
  }

  /** Scrolls as little as it takes for the cell to stand clear of the strips. */
  reveal(scroller: Element, row: number, column: number): void {
    const clamp = (now: number, least: number, most: number) => Math.min(most, Math.max(least, now));
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = scroller;
    const y = row * this.rowHeight;
    if (row >= 0) scroller.scrollTop = clamp(scrollTop, y + this.top + this.rowHeight - clientHeight, y);
    if (column < 0) return;
    scroller.scrollLeft = clamp(scrollLeft, this.edges[column + 1] - clientWidth, this.edges[column] - this.edges[0]);
  }
}

function span(first: number, last: number, spare: number, count: number): number[] {
  const from = Math.max(0, first - spare);
  return Array.from({ length: Math.min(count - 1, last + spare) - from + 1 }, (_, index) => from + index);
}
