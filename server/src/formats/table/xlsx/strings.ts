// A workbook's text, which stands in a shared list or in the cell, and may come in runs of different fonts.
import { walkXml } from "./xml";

export function readSharedStrings(xml: Uint8Array): string[] {
  const strings: string[] = [];
  const runs = new TextRuns();
  walkXml(xml, {
    open: (element) => runs.open(element),
    close: (element, text) => (element === "si" ? strings.push(runs.take()) : runs.close(element, text)),
  });
  return strings;
}

/** Joins the runs that it is shown. It leaves out `rPh`, which tells how to pronounce Japanese text. */
export class TextRuns {
  private text = "";
  private isPhonetic = false;

  open(element: string): void {
    if (element === "rPh") this.isPhonetic = true;
  }

  close(element: string, text: string): void {
    if (element === "rPh") this.isPhonetic = false;
    else if (element === "t" && !this.isPhonetic) this.text += unescapeText(text);
  }

  /** The text since the last time. */
  take(): string {
    const { text } = this;
    this.text = "";
    return text;
  }
}

/** A character that XML cannot hold is written as `_x000D_`. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
