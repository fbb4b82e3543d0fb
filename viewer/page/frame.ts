import { clamp } from '../../engine/math/sampling.js';

/** The first panel of a chart on the page, as a map between the screen and its axes. */
export interface PanelFrame {
  /** From 0 to 1 rightward and upward. */
  sharesAt(event: MouseEvent): [number, number];
  /** Puts an element of the holder at such a place, with the panel's height if `tall`. */
  place(element: HTMLElement, shares: [number, number], tall?: boolean): void;
  /** Lays an element of the holder over the whole panel. */
  cover(element: HTMLElement): void;
  /** In pixels. */
  widthOnScreen(): number;
  xDomain: number[];
}

export function frameIn(holder: HTMLElement): PanelFrame {
  const rect = holder.querySelector<SVGRectElement>('rect[data-x]')!;
  const [x, y, width, height] = [rect.x, rect.y, rect.width, rect.height].map(({ baseVal }) => baseVal.value);
  const whole = rect.ownerSVGElement!.viewBox.baseVal;
  const place: PanelFrame['place'] = ({ style }, [right, up], tall) => {
    style.left = `${(100 * (x + right * width)) / whole.width}%`;
    style.top = `${(100 * (y + (1 - up) * height)) / whole.height}%`;
    if (tall) style.height = `${(100 * height) / whole.height}%`;
  };
  return {
    xDomain: rect.dataset.x!.split(' ').map(Number),
    sharesAt({ clientX, clientY }): [number, number] {
      const box = rect.getBoundingClientRect();
      return [clamp((clientX - box.left) / box.width, 0, 1), clamp((box.bottom - clientY) / box.height, 0, 1)];
    },
    place,
    widthOnScreen: () => rect.getBoundingClientRect().width,
    cover(element): void {
      place(element, [0, 1], true);
      element.style.width = `${(100 * width) / whole.width}%`;
    },
  };
}
