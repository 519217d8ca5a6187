export function byId<T extends Element = HTMLElement>(id: string): T {
  const found = document.querySelector<T>(`#${id}`);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found;
}

/** Strings become text nodes, so nothing from a user's file is ever parsed as markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

export function svgElement(tag: string, attributes: Record<string, string | number>, text = ''): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}

export function setText(id: string, text: string): void {
  const element = byId(id);
  // Setting the same text again would have a screen reader repeat it.
  if (element.textContent !== text) element.textContent = text;
}

/** Unlike `disabled`, this leaves the keyboard's focus where it is. */
export function setAvailable(id: string, available: boolean): void {
  byId(id).setAttribute('aria-disabled', String(!available));
}

/** A function that runs `draw` in the next frame, once, however often it is called before. */
export function oncePerFrame(draw: () => void): () => void {
  let requested = false;
  return () => {
    if (requested) return;
    requested = true;
    requestAnimationFrame(() => {
      requested = false;
      draw();
    });
  };
}

export function saveFile(name: string, contents: Blob): void {
  const link = create('a', '');
  link.href = URL.createObjectURL(contents);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
