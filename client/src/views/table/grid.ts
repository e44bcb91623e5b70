// The table as it is read: its cells marked by their part, under and beside strips that show and change each role.
// It is one stop for Tab, and arrows move within it.
import type { PreviewLine, Remark, Role, TablePreview } from "../../../../server/src/protocol/table-preview";
import { type Child, element, setChildren } from "../shared/dom";
import { icon } from "../shared/icons";
import { GridLayout } from "./grid-layout";
import { type MenuSubject, openRoleMenu } from "./role-menu";
import { addressOf, markOf, type Part, partOf } from "./roles";

/** The index of the strips that hold the roles. */
const STRIP = -1;
const NUMERIC = /^[^\p{L}]*\d[^\p{L}]*$/u;

export class Grid {
  private readonly canvas = element("div", { class: "canvas", role: "rowgroup" });
  readonly root = element(
    "div",
    { class: "grid", role: "grid", tabindex: 0, "aria-label": "The table as it is read", "aria-describedby": "keys" },
    this.canvas,
  );
  private preview!: TablePreview;
  private layout!: GridLayout;
  private active = { row: STRIP, column: 0 };

  constructor(private readonly setRole: (line: PreviewLine, role: Role) => void) {
    this.root.addEventListener("scroll", () => this.draw());
    this.root.addEventListener("keydown", (event) => this.onKey(event));
    for (const type of ["click", "contextmenu"] as const) this.root.addEventListener(type, (e) => this.onPointer(e));
  }

  show(preview: TablePreview): void {
    if (!this.layout) new ResizeObserver(() => this.draw()).observe(this.root);
    this.preview = preview;
    this.layout = new GridLayout(preview, parseFloat(getComputedStyle(this.root).fontSize));
    this.canvas.style.width = `${this.layout.edges.at(-1)}px`;
    this.canvas.style.height = `${this.layout.height}px`;
    this.root.ariaRowCount = String(preview.rows.length + 1);
    this.root.ariaColCount = String(preview.columns.length + 1);
    this.select(this.active.row, this.active.column);
    this.draw();
  }

  goTo({ line, column }: NonNullable<Remark["place"]>): void {
    const { rows, columns } = this.preview;
    this.moveTo(
      rows.findIndex(({ at }) => at === line),
      columns.findIndex(({ at }) => at === column),
    );
  }

  private select(row: number, column: number): void {
    const within = (index: number, { length }: unknown[]) => Math.max(STRIP, Math.min(index, length - 1));
    this.active = { row: within(row, this.preview.rows), column: within(column, this.preview.columns) };
  }

  private moveTo(row: number, column: number): void {
    this.select(row, column);
    this.layout.reveal(this.root, this.active.row, this.active.column);
    this.draw();
  }

  private onKey(event: KeyboardEvent): void {
    if (event.altKey) return;
    const { row, column } = this.active;
    const isFar = event.ctrlKey || event.metaKey;
    const step = isFar ? Infinity : 1;
    const page = Math.floor((this.root.clientHeight - this.layout.top) / this.layout.rowHeight);
    const moves: Partial<Record<string, [number, number]>> = {
      ArrowUp: [row - step, column],
      ArrowDown: [row + step, column],
      ArrowLeft: [row, column - step],
      ArrowRight: [row, column + step],
      Home: isFar ? [0, 0] : [row, STRIP],
      End: [isFar ? Infinity : row, Infinity],
      // With Ctrl, these go to another of the editor's tabs.
      ...(!isFar && { PageUp: [row - page, column], PageDown: [row + page, column] }),
    };
    const move = moves[event.key];
    if (move) this.moveTo(...move);
    else if (event.key === " ") this.openMenu();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  private onPointer(event: MouseEvent): void {
    const { row, column } = (event.target as Element).closest<HTMLElement>("[data-row]")?.dataset ?? {};
    const isMenuKey = event.type === "contextmenu" && event.target === this.root;
    if (row === undefined && !isMenuKey) return;
    event.preventDefault();
    if (!isMenuKey) this.moveTo(Number(row), Number(column));
    if (event.type === "contextmenu" || this.active.row === STRIP || this.active.column === STRIP) this.openMenu();
  }

  /** A cell of the table stands for both its column and its row. */
  private openMenu(): void {
    const { row, column } = this.active;
    this.moveTo(row, column);
    const subjects: MenuSubject[] = [];
    if (column !== STRIP) subjects.push({ axis: "column", line: this.preview.columns[column] });
    if (row !== STRIP) subjects.push({ axis: "row", line: this.preview.rows[row] });
    const anchor = this.canvas.querySelector(".active");
    if (anchor && subjects.length > 0)
      openRoleMenu(this.preview, subjects, anchor.getBoundingClientRect(), this.setRole);
  }

  private draw(): void {
    const { preview, layout } = this;
    const { rows, columns } = layout.inSight(this.root);
    const parts = columns.map((column) => partOf(preview, "column", preview.columns[column]));
    const line = (row: number, cells: HTMLElement[]) => {
      const made = element("div", { role: "row", "aria-rowindex": row + 2 }, cells);
      if (cells[1]) cells[1].style.marginLeft = `${layout.edges[columns[0]] - layout.edges[0]}px`;
      made.style.height = `${row === STRIP ? layout.top : layout.rowHeight}px`;
      made.style.top = `${row === STRIP ? 0 : layout.top + row * layout.rowHeight}px`;
      return made;
    };
    const heads = columns.map((column, index) => this.columnHead(column, parts[index]));
    setChildren(
      this.canvas,
      line(STRIP, [this.cell(STRIP, STRIP, "columnheader", "corner"), ...heads]),
      rows.map((row) => {
        const part = partOf(preview, "row", preview.rows[row]);
        const head = this.cell(row, STRIP, "rowheader", "", roleChip(preview.rows[row], part));
        return line(row, [head, ...columns.map((column, index) => this.bodyCell(row, column, part, parts[index]))]);
      }),
    );
    this.root.setAttribute("aria-activedescendant", cellId(this.active.row, this.active.column));
  }

  private columnHead(column: number, part: Part): HTMLElement {
    const line = this.preview.columns[column];
    const name = element("span", { class: "name", title: line.name }, line.name);
    return this.cell(STRIP, column, "columnheader", part.mark === "out" ? "muted" : "", roleChip(line, part), name);
  }

  private bodyCell(row: number, column: number, rowPart: Part, columnPart: Part): HTMLElement {
    const { rows, columns, outcome, words } = this.preview;
    const text = rows[row].cells[column];
    const mark = markOf(rowPart, columnPart);
    const word = mark === "value" ? words.find(({ word }) => word.toLowerCase() === text.toLowerCase()) : undefined;
    const place = "error" in outcome ? outcome.error.place : undefined;
    const isAtFault = word?.meaning === null || (place?.line === rows[row].at && place.column === columns[column].at);
    const classes = [mark, NUMERIC.test(text) && "number", isAtFault && "fault"].filter(Boolean).join(" ");
    const meaning = word?.meaning === "forbid" ? "never" : word?.meaning?.toString();
    const cell = this.cell(row, column, "gridcell", classes, element("span", "text", text));
    if (meaning) cell.append(element("span", "meaning", meaning));
    if (isAtFault) cell.prepend(icon("warning", "Cannot be read:"));
    cell.title = text;
    return cell;
  }

  private cell(row: number, column: number, role: string, classes: string, ...content: Child[]): HTMLElement {
    const isActive = row === this.active.row && column === this.active.column;
    const place = { "data-row": row, "data-column": column, "aria-colindex": column + 2 };
    const attributes = { id: cellId(row, column), role, class: isActive ? `${classes} active` : classes, ...place };
    const cell = element("div", attributes, content);
    cell.style.width = `${this.layout.widthOf(column)}px`;
    return cell;
  }
}

function roleChip(line: PreviewLine, { mark, label }: Part): HTMLElement {
  const chip = element("span", `chip ${mark}`, label, icon("forward"));
  return element("span", "role", element("span", "address", addressOf(line)), chip);
}

function cellId(row: number, column: number): string {
  return `cell_${row}_${column}`;
}
