// The frame around a figure, which scales it to fit and has the zoom buttons.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import type { Success } from "../compiler/hooks";
import { attachedText } from "../compiler/module";
import type { Moment, Point } from "../compiler/types";
import { Button } from "../controls";
import { Drawing } from "./drawing";

/** In pixels per point. A figure is scaled to fit its frame within these bounds, and scrolls if it is too large. */
const [MIN_SCALE, MAX_SCALE] = [0.55, 2.1];
/** The pixels of the frame that the figure leaves free, and the factor of one click on a zoom button. */
const [MARGIN, ZOOM_STEP] = [28, 1.3];

interface Props {
  figure: Success<"draw">;
  /** The trace to highlight, up to the symbol that the user has stepped to. */
  moments: Moment[];
  /** Called when the user moves a state. The promise tells whether the spec has changed. */
  onMove: (state: string, to: Point) => Promise<boolean>;
  /** Further controls for the figure's toolbar. */
  children: ComponentChildren;
}

export function Figure(props: Props) {
  const { figure, moments } = props;
  const [frame, drawing, latestProps] = [useRef<HTMLDivElement>(null), useRef<Drawing | null>(null), useRef(props)];
  latestProps.current = props;
  const [[availableWidth, availableHeight], setAvailable] = useState<Point>([0, 0]);
  const [zoom, setZoom] = useState(0);

  useLayoutEffect(() => {
    const element = frame.current as HTMLElement;
    const measure = () => setAvailable([element.offsetWidth - MARGIN, element.offsetHeight - MARGIN]);
    const observer = new ResizeObserver(measure);
    observer.observe(element, { box: "border-box" });
    measure();
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const move = async (state: string, to: Point) => {
      if (!(await latestProps.current.onMove(state, to))) next.resetDrag();
    };
    const markup = attachedText(figure.attachments, figure.value.data);
    const next: Drawing = new Drawing(markup, figure.value.states, (state, to) => void move(state, to));
    // The focus stays on the same state in the new figure, so that the keyboard can move it again.
    const focused = drawing.current?.focused() ?? -1;
    frame.current?.replaceChildren(next.svg);
    if (focused >= 0) next.focus(focused);
    drawing.current = next;
  }, [figure]);

  const { width, height } = figure.value;
  const scale =
    Math.max(MIN_SCALE, Math.min(MAX_SCALE, availableWidth / width, availableHeight / height)) * ZOOM_STEP ** zoom;
  useLayoutEffect(() => {
    drawing.current?.svg.setAttribute("width", String(Math.floor(width * scale)));
    drawing.current?.svg.setAttribute("height", String(Math.floor(height * scale)));
    drawing.current?.highlight(moments);
  });

  return (
    <>
      <div class="frame" ref={frame} />
      <div class="figure-tools">
        {props.children}
        <span class="gap" />
        <Button label="Zoom out" icon="minus" look="bare" isDisabled={zoom <= -6} onClick={() => setZoom(zoom - 1)} />
        <Button label="Fit" icon="fit" look="bare" isDisabled={zoom === 0} onClick={() => setZoom(0)} />
        <Button label="Zoom in" icon="plus" look="bare" isDisabled={zoom >= 6} onClick={() => setZoom(zoom + 1)} />
      </div>
    </>
  );
}
