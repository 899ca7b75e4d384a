// Makes the compiler's SVG interactive: it highlights the runs on a word, and lets the user move states.
//
// A state's position is its index, which is the same in the compiler's list of states and among the SVG's nodes.

import type { Moment, PlacedState, Point } from "../compiler/types";
import { parseMarkup } from "../controls";

/**
 * In points: how far an arrow key moves a state, how far the pointer must move to start a drag, and how close to
 * another state's row or column a dragged state snaps to it.
 */
const [KEY_STEP, MIN_DRAG, SNAP_DISTANCE] = [20, 3, 7];
const DIRECTIONS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** One figure's SVG element with its event handlers. It reports a moved state to `onMove`, and lays out nothing. */
export class Drawing {
  readonly svg: SVGSVGElement;
  private readonly nodes: SVGGElement[];
  /** Each arrow except the start arrows, with the positions of the states at its ends. */
  private readonly arrows: { element: Element; from: number; to: number }[];

  constructor(
    markup: string,
    private readonly states: PlacedState[],
    private readonly onMove: (state: string, to: Point) => void,
  ) {
    this.svg = parseMarkup(markup, "svg") as SVGSVGElement;
    this.svg.setAttribute("role", "group");
    this.nodes = [...this.svg.querySelectorAll<SVGGElement>(".node")];
    this.arrows = [...this.svg.querySelectorAll<SVGGElement>(".edge:not(.start)")].map((element) => ({
      element,
      ...this.endsOf(element),
    }));
    this.nodes.forEach((node, position) => {
      node.setAttribute("role", "button");
      node.setAttribute("aria-description", "Arrow keys choose a state, and with Shift they move it.");
      node.tabIndex = position === 0 ? 0 : -1;
      node.onpointerdown = (event) => this.drag(event, position);
      node.onkeydown = (event) => this.onKeyDown(event, position);
    });
  }

  /** The position of the state that has the focus, or -1. */
  focused(): number {
    return this.nodes.findIndex((node) => node === document.activeElement);
  }

  focus(position: number) {
    const wanted = this.nodes.at(position % this.nodes.length);
    for (const node of this.nodes) node.tabIndex = node === wanted ? 0 : -1;
    wanted?.focus();
  }

  /**
   * Shows a trace up to its last moment. The current states and the edges just taken are highlighted, and the edges
   * that no run has taken so far are dimmed.
   */
  highlight(moments: Moment[]) {
    const [now, key] = [moments.at(-1), (from: number, to: number) => from * this.nodes.length + to];
    const keys = (some: Moment[]) => new Set(some.flatMap(({ edges }) => edges.map(([from, to]) => key(from, to))));
    const [taken, justTaken] = [keys(moments), keys(moments.slice(-1))];
    const reached = new Set(now?.states.map(({ position }) => position));
    this.nodes.forEach((node, position) => node.classList.toggle("lit", reached.has(position)));
    for (const { element, from, to } of this.arrows) {
      element.classList.toggle("lit", justTaken.has(key(from, to)));
      element.classList.toggle("not-taken", now !== undefined && !taken.has(key(from, to)));
    }
  }

  /**
   * Finds an arrow's source and target as the states nearest to the start of its line and to its head. Names would not
   * do, since two states may be shown with the same text.
   */
  private endsOf(arrow: Element): { from: number; to: number } {
    const nearest = (coordinates: string | null | undefined) => {
      const [x = 0, y = 0] = (coordinates?.match(/-?[\d.]+/g) ?? []).map(Number);
      const distances = this.states.map(({ centre, radii }) =>
        Math.hypot((x - centre[0]) / radii[0], (y - centre[1]) / radii[1]),
      );
      return distances.indexOf(Math.min(...distances));
    };
    return {
      from: nearest(arrow.querySelector("path")?.getAttribute("d")),
      to: nearest(arrow.querySelector("polygon")?.getAttribute("points")),
    };
  }

  /** An arrow key moves the focus to the next or previous state. With Shift, it moves the state itself. */
  private onKeyDown(event: KeyboardEvent, position: number) {
    const [direction, state] = [DIRECTIONS[event.key], this.states[position]];
    if (!direction || !state) return;
    event.preventDefault();
    if (event.shiftKey) {
      this.onMove(state.name, [state.centre[0] + KEY_STEP * direction[0], state.centre[1] + KEY_STEP * direction[1]]);
    } else {
      this.focus(position + direction[0] + direction[1]);
    }
  }

  /**
   * Lets a state follow the pointer until it is released. Meanwhile, straight lines to its neighbours stand in for its
   * arrows.
   */
  private drag(down: PointerEvent, position: number) {
    const [node, state, toFigure] = [this.nodes[position], this.states[position], this.svg.getScreenCTM()?.inverse()];
    if (!node || !state || down.button !== 0) return;
    const at = (event: PointerEvent) => new DOMPoint(event.clientX, event.clientY).matrixTransform(toFigure);
    const others = this.states.filter((other) => other !== state);
    const snapped = (axis: 0 | 1, shift: number) => {
      const wanted = state.centre[axis] + shift;
      return others.find(({ centre }) => Math.abs(centre[axis] - wanted) < SNAP_DISTANCE)?.centre[axis] ?? wanted;
    };
    const incident = this.arrows.filter(({ from, to }) => from === position || to === position);
    const neighbours = incident.flatMap(({ from, to }) =>
      // `from + to - position` is the end of the arrow that is not the dragged state.
      from === to ? [] : (this.states[from + to - position] ?? []),
    );
    const dragLines = document.createElementNS("http://www.w3.org/2000/svg", "path");
    dragLines.classList.add("drag-lines");
    let target: Point | undefined;

    node.setPointerCapture(down.pointerId);
    node.onpointermove = (event) => {
      const [dx, dy] = [at(event).x - at(down).x, at(event).y - at(down).y];
      if (!target && Math.hypot(dx, dy) < MIN_DRAG) return;
      const [x, y] = (target = [snapped(0, dx), snapped(1, dy)]);
      node.setAttribute("transform", `translate(${x - state.centre[0]} ${y - state.centre[1]})`);
      dragLines.setAttribute("d", neighbours.map(({ centre }) => `M${x} ${y}L${centre.join(" ")}`).join(""));
      this.svg.prepend(dragLines);
      for (const { element } of incident) element.classList.add("detached");
    };
    node.onlostpointercapture = () => {
      node.onpointermove = null;
      if (target) this.onMove(state.name, target);
    };
  }

  /** Puts a dragged state back. It is for a move that does not lead to a new figure. */
  resetDrag() {
    this.svg.querySelector(".drag-lines")?.remove();
    for (const node of this.nodes) node.removeAttribute("transform");
    for (const { element } of this.arrows) element.classList.remove("detached");
  }
}
