export function byId<Element extends HTMLElement = HTMLElement>(id: string): Element {
  return document.getElementById(id) as Element;
}

/** Always as text: a seed can come from anyone's link. */
export function setText(id: string, value: string | number): void {
  const element = byId(id);
  if (element.textContent !== String(value)) element.textContent = String(value);
}

export function onClick(id: string, listener: () => void): void {
  byId(id).addEventListener('click', (event) => {
    // After a click or tap, the space bar belongs to the game again.
    if (event.detail > 0) byId(id).blur();
    listener();
  });
}

const MESSAGE_MS = 6000;
let messageTimer = 0;

export function say(message: string): void {
  setText('message', message);
  clearTimeout(messageTimer);
  messageTimer = window.setTimeout(() => setText('message', ''), MESSAGE_MS);
}

/** Runs `action`, and tells the player if it fails. */
export async function attempt(what: string, action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    // The package names the call before a colon, and gives the parser's own words in brackets. A player needs neither.
    const cause = String(error instanceof Error ? error.message : error).replace(/^Cannot [^:]+: | \(.*\)$/gs, '');
    say(`Could not ${what}: ${cause}`);
  }
}
