// What both views do: listen to their panel, and show either their content or a notice in its place.
import { button, element, setChildren } from "./dom";
import { icon } from "./icons";
import type { AnswersMessage, Notice, Screen, ViewRequest } from "./messages";
import "./frame.css";

declare function acquireVsCodeApi(): { postMessage(request: ViewRequest): void };

const panel = acquireVsCodeApi();

export function request(message: ViewRequest): void {
  panel.postMessage(message);
}

/** `draw` fills `main` for each new content; `isNewFile` tells it to forget what the user had opened or chosen. */
export function startView<Content>(
  draw: (main: HTMLElement, content: Content, file: string, isNewFile: boolean) => void,
): void {
  const main = element("main");
  const notice = new NoticeBox();
  document.body.append(notice.root, main);
  let drawnUri: string | undefined;

  window.addEventListener("message", ({ data: screen }: MessageEvent<Screen<Content> | AnswersMessage>) => {
    if ("answers" in screen) return;
    if ("notice" in screen) {
      // The emptied page keeps its height, so that the next result appears where the reader was.
      main.style.minHeight = `${main.offsetHeight}px`;
      main.replaceChildren();
      notice.show(screen.file, screen.notice);
      return;
    }
    const isNewFile = screen.uri !== drawnUri;
    const top = isNewFile ? 0 : window.scrollY;
    drawnUri = screen.uri;
    notice.root.hidden = true;
    draw(main, screen.content, screen.file, isNewFile);
    main.style.minHeight = "";
    window.scrollTo({ top });
  });
  request({ type: "ready" });
}

/** Updated in place, since progress comes many times a second and its button must stay under the pointer. */
class NoticeBox {
  private notice: Notice | undefined;
  private readonly file = element("p", "file");
  private readonly text = element("p", { role: "status" });
  private readonly button = button("primary", () => {
    if (this.notice?.button) request({ type: "run", command: this.notice.button.command });
  });
  readonly root = element("div", { hidden: true }, this.file, this.text, this.button);

  show(file: string, notice: Notice): void {
    this.notice = notice;
    this.root.className = `notice ${notice.kind}`;
    this.root.hidden = false;
    this.file.textContent = file;
    this.text.ariaBusy = String(notice.kind === "busy");
    setChildren(this.text, notice.kind === "error" && icon("no", "Failed:"), notice.text);
    this.button.hidden = !notice.button;
    if (notice.button && notice.button.label !== this.button.textContent) this.button.textContent = notice.button.label;
  }
}
