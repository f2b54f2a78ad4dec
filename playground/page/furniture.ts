// What needs no engine: the menus, the help, and the handle that resizes the editor.
import { find, findAll } from "./dom.ts";

const MARGIN = 8;

/** Opens each menu under its button, and inside the window. */
function placeMenus(): void {
  for (const menu of findAll("[popover]")) {
    menu.addEventListener("beforetoggle", () => {
      const button = find(`[popovertarget=${menu.id}]`).getBoundingClientRect();
      menu.style.setProperty("--top", `${button.bottom + MARGIN / 2}px`);
      menu.style.setProperty("--left", `${button.left}px`);
    });
  }
}

function offerHelp(): void {
  const help = find<HTMLDialogElement>("#help");
  find("#open-help").onclick = () => help.showModal();
  help.onclick = ({ target }) => target === help && help.close();
}

function resizeEditor(): void {
  const handle = find("#handle");
  const resize = (width: number) => {
    const percent = Math.round(Math.max(18, Math.min(70, (100 * width) / innerWidth)));
    document.body.style.setProperty("--side", `${percent}vw`);
    handle.ariaValueNow = String(percent);
  };
  handle.onpointerdown = (event) => {
    event.preventDefault();
    handle.setPointerCapture(event.pointerId);
  };
  handle.onpointermove = (event) => handle.hasPointerCapture(event.pointerId) && resize(event.clientX);
  handle.onkeydown = (event) => {
    const steps = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!steps) return;
    event.preventDefault();
    resize(find(".side").offsetWidth + (steps * innerWidth) / 25);
  };
}

export function furnish(): void {
  placeMenus();
  offerHelp();
  resizeEditor();
}
