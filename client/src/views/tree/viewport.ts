// The window onto a drawing that may be far larger than the view: it scrolls, zooms, and can be dragged.
import { element } from "../shared/dom";
import type { Size } from "./layout";

const ZOOM = { least: 0.25, leastReadable: 0.7, most: 2 };

export class Viewport {
  readonly root: HTMLElement;
  private size: Size = { width: 1, height: 1 };
  private zoom = 1;
  /** What stays in sight when the zoom changes. */
  private centre: HTMLElement | undefined;

  constructor(private readonly canvas: HTMLElement) {
    this.root = element("div", "viewport", canvas);
    canvas.addEventListener("pointermove", ({ buttons, pointerType, movementX, movementY }) => {
      if (buttons === 1 && pointerType === "mouse") this.root.scrollBy(-movementX, -movementY);
    });
  }

  resize(size: Size): void {
    this.size = size;
    Object.assign(this.canvas.style, { width: `${size.width}px`, height: `${size.height}px` });
  }

  bringIntoView(part: HTMLElement | undefined): void {
    this.centre = part;
    part?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  zoomBy(factor: number): void {
    this.zoomTo(this.zoom * factor);
  }

  /** The space that a drawing has without scrolling. The borders take two pixels. */
  get room(): Size {
    return { width: this.root.offsetWidth, height: this.root.offsetHeight - 2 };
  }

  /** Shrinks the drawing until it is all in sight, if its text can still be read then. Otherwise it has its full size. */
  fitIfReadable(): void {
    const fitting = Math.min(1, this.room.width / this.size.width, this.room.height / this.size.height);
    this.zoomTo(fitting >= ZOOM.leastReadable ? fitting : 1);
  }

  private zoomTo(zoom: number): void {
    this.zoom = Math.min(Math.max(zoom, ZOOM.least), ZOOM.most);
    this.canvas.style.zoom = String(this.zoom);
    this.centre?.scrollIntoView({ block: "center", inline: "center" });
  }
}
