// The lanes side by side, the choice of them, and the buttons that step through them.
import type { Steps } from "./answers.ts";
import { find, findAll, make } from "./dom.ts";
import { Lane } from "./lane.ts";
import type { Catalogue, Store } from "./state.ts";

/** The least size in which a lane shows its decision and its cell, in pixels. */
const [LEAST_WIDTH, LEAST_HEIGHT] = [235, 225];

export class Stepper {
  #lanes: Map<string, Lane>;
  #shown: [name: string, lane: Lane][] = [];
  #slider = find<HTMLInputElement>("#slider");
  #store: Store;
  #catalogue: Catalogue;

  constructor(store: Store, catalogue: Catalogue) {
    [this.#store, this.#catalogue] = [store, catalogue];
    this.#lanes = new Map(catalogue.techniques.map((technique) => [technique.name, new Lane(technique)]));
    for (const { name, authors, colour, isEngine } of catalogue.techniques) {
      const box = make("input", { type: "checkbox", value: name, onchange: () => this.#chooseTechniques() });
      const named = () => make("span", { className: `name ${colour}` }, name);
      find(isEngine ? "#engines-list" : "#classics-list").append(make("label", {}, box, named(), make("small", {}, authors)));
      find("#lane-choice").append(make("button", { type: "button", value: name, onclick: () => store.update({ lane: name }) }, named()));
    }
    for (const [id, steps] of Object.entries({ restart: -Infinity, back: -1, next: 1, finish: Infinity })) {
      find(`#${id}`).onclick = () => this.#move(steps);
    }
    this.#slider.oninput = () => store.update({ step: this.#slider.valueAsNumber - 1 });
    onArrows((steps) => this.#move(steps));
    addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      this.#move(event.shiftKey ? -1 : 1);
    });
    new ResizeObserver(() => this.show()).observe(find("#steps"));
  }

  get #last(): number {
    return Math.max(1, ...this.#shown.map(([, lane]) => lane.length)) - 1;
  }

  #move(steps: number): void {
    if (!find("#steps").checkVisibility()) return;
    const step = Math.max(0, Math.min(this.#last, Math.min(this.#store.state.step, this.#last) + steps));
    this.#store.update({ step });
    find("#spoken").textContent = findAll("#lanes .lane:not([hidden])").map((it) => `${it.ariaLabel}: ${find(".decision", it).firstChild?.textContent ?? ""}.`).join(" ");
    // Only a window too low for the page's least height scrolls at all.
    if (document.documentElement.scrollHeight > innerHeight) document.querySelector(".lane:not([hidden]) .lit")?.scrollIntoView({ block: "nearest" });
  }

  #chooseTechniques(): void {
    const chosen = findAll<HTMLInputElement>("#techniques input:checked").map((box) => box.value);
    this.#store.update({ techniques: chosen.length ? chosen : this.#store.state.techniques });
  }

  /** Every answer must come here, since a table is sent only once. */
  take(answers: Steps[]): void {
    this.#shown = answers.flatMap((answer) => {
      const lane = this.#lanes.get(answer.technique);
      lane?.take(answer);
      return lane ? [[answer.technique, lane]] : [];
    });
  }

  show(): void {
    const { step: wanted, techniques, table } = this.#store.state;
    const [step, last] = [Math.min(wanted, this.#last), this.#last];
    findAll<HTMLInputElement>("#techniques input").forEach((box) => (box.checked = techniques.includes(box.value)));
    find("[popovertarget=techniques]").hidden = !this.#catalogue.isShared(table);
    findAll("#restart, #back").forEach((button) => (button.ariaDisabled = String(step === 0)));
    findAll("#next, #finish").forEach((button) => (button.ariaDisabled = String(step === last)));
    find("#position").textContent = `${step + 1} / ${last + 1}`;
    Object.assign(this.#slider, { max: last + 1, value: step + 1 });
    if (!find("#steps").checkVisibility()) return;
    const visible = this.#arrange();
    visible.forEach((lane) => lane.show(step));
    visible.forEach((lane) => lane.bringIntoView(step));
  }

  /** Puts the lanes in as few rows as hold them. If they do not fit, as on a phone, it shows one at a time. */
  #arrange(): Lane[] {
    const [holder, { clientWidth, clientHeight }] = [find("#lanes"), find("#steps")];
    const lanes = this.#shown.map(([, lane]) => lane);
    if (lanes.length !== holder.children.length || lanes.some((lane, index) => holder.children[index] !== lane.element)) {
      holder.replaceChildren(...lanes.map((lane) => lane.element));
    }
    const across = Math.max(1, Math.floor(clientWidth / LEAST_WIDTH));
    const rows = Math.ceil(lanes.length / across);
    const isOneAtATime = rows > 1 && (across === 1 || rows * LEAST_HEIGHT > clientHeight);
    const [name, single] = this.#shown.find(([it]) => it === this.#store.state.lane) ?? this.#shown[0] ?? [];
    holder.style.setProperty("--lanes", String(isOneAtATime ? 1 : Math.ceil(lanes.length / rows) || 1));
    lanes.forEach((lane) => (lane.element.hidden = isOneAtATime && lane !== single));
    find("#lane-choice").hidden = !isOneAtATime;
    for (const button of findAll<HTMLButtonElement>("#lane-choice button")) {
      button.hidden = !this.#shown.some(([it]) => it === button.value);
      button.ariaPressed = String(button.value === name);
    }
    if (isOneAtATime) reveal(find("#lane-choice"), find("#lane-choice [aria-pressed=true]"));
    return lanes.filter((lane) => !lane.element.hidden);
  }
}
