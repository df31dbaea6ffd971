/** Strings become text nodes, so a seed or a name is never read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  style: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  // Set through the object model, which a Content Security Policy allows.
  made.style.cssText = style;
  made.append(...children);
  return made;
}

export const CONTROL =
  'font:inherit;color:inherit;background:#262b3d;border:1px solid #4a5273;border-radius:4px;padding:3px 7px;min-width:0;min-height:var(--control-height,0)';

export function button(label: string, onClick: () => void): HTMLButtonElement {
  const made = element('button', `${CONTROL};cursor:pointer;min-width:auto`, label);
  made.type = 'button';
  made.addEventListener('click', ({ detail }) => {
    // Otherwise the game's space bar would press it again. Someone who came by keyboard keeps their place.
    if (detail > 0) made.blur();
    onClick();
  });
  return made;
}

/** Phaser listens on the window, and would take typing and clicks for play. Releases pass, so that no key sticks. */
export function keepFromGame(panel: HTMLElement): void {
  for (const type of ['keydown', 'mousedown', 'touchstart', 'wheel'])
    panel.addEventListener(type, (event) => event.stopPropagation());
}

export function row(...children: (Node | string)[]): HTMLDivElement {
  return element('div', 'display:flex;gap:6px;align-items:center;margin-top:8px', ...children);
}

export function cell(text: string, style: string = 'text-align:right'): HTMLTableCellElement {
  return element('td', `padding:1px 3px;overflow-wrap:anywhere;${style}`, text);
}
