/** A canvas, and how a layout's positions fall on it: `scale * position + shift`, in CSS pixels. */
export interface View {
  context: CanvasRenderingContext2D;
  width: number;
  height: number;
  scale: number;
  shiftX: number;
  shiftY: number;
  /** How far the user has zoomed in. */
  zoom: number;
  /** Device pixels to a CSS pixel. */
  density: number;
}

export const screenX = (view: Omit<View, 'context'>, positions: Float32Array, index: number): number =>
  view.scale * positions[2 * index] + view.shiftX;

export const screenY = (view: Omit<View, 'context'>, positions: Float32Array, index: number): number =>
  view.scale * positions[2 * index + 1] + view.shiftY;

export const themeColour = (name: string): string =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
