import type { Patches } from '../../../common/patches.js';

const NO_TYPING = /^(button|checkbox|color|image|radio|range|reset|submit)$/;
const OF_NUMBERS = /^(number|date|datetime-local|month|week|time)$/;
/** One character, or a key whose `code` would tell what an input method is composing. */
const PRINTABLE = /^(.\p{M}*|Dead|Process|Unidentified)$/u;
const OF_PASSWORD = /passw/i;
const OF_SECRET = /passw|e-?mail|\btel\b|phone|\bcc-|card.?n|\bcard\b|credit|cv[cv]|one-time|\b(pin|otp)\b/i;

/** What a field was called before a button such as "show password" changed it. */
const formerLabels: WeakMap<object, Set<string>> = /* @__PURE__ */ new WeakMap();
const origins: WeakMap<Event, HTMLInputElement> = /* @__PURE__ */ new WeakMap();

const labelsOf = (field: HTMLInputElement): string =>
  `${field.type} ${field.getAttribute?.('autocomplete')} ${field.name} ${field.id}`;

function isOrWas(field: HTMLInputElement, kind: RegExp): boolean {
  return holdsText(field) && [labelsOf(field), ...(formerLabels.get(field) ?? [])].some((labels) => kind.test(labels));
}

export function rememberLabels(patches: Patches): void {
  const { prototype } = HTMLInputElement;
  const remember = (field: HTMLInputElement): void => {
    const labels = labelsOf(field);
    if (OF_SECRET.test(labels)) formerLabels.set(field, (formerLabels.get(field) ?? new Set()).add(labels));
  };
  for (const property of ['type', 'autocomplete', 'name', 'id']) {
    patches.wrapProperty(prototype, property, {
      set(write, value, field) {
        remember(field);
        write(value);
      },
    });
  }
  for (const method of ['setAttribute', 'removeAttribute']) {
    patches.wrap(prototype, method, (proceed, _args, field) => {
      remember(field);
      return proceed();
    });
  }
}

/** The element that an event began on, in a shadow tree too. Ask before the event has ended, when its path is cleared. */
export function originOf(event: Event): HTMLInputElement {
  const origin = origins.get(event) ?? ((event.composedPath()[0] ?? event.target) as HTMLInputElement);
  origins.set(event, origin);
  return origin;
}

export function holdsText(field: HTMLInputElement): boolean {
  return /^(input|textarea)$/.test(field.localName) && !NO_TYPING.test(field.type);
}

/** Whether this is a character being typed into a form field. */
export function isTyping(event: Event): boolean {
  const field = originOf(event);
  const takesKeys = (holdsText(field) && field.type !== 'file') || field.localName === 'select';
  return (field.isContentEditable || takesKeys) && PRINTABLE.test((event as KeyboardEvent).key ?? '');
}

/** A field that is or ever was for a password, an email, a phone or a card. */
export function isPrivate(field: HTMLInputElement): boolean {
  return isOrWas(field, OF_SECRET);
}

export const plainFiller = (text: string): string => 'x'.repeat(text.length);

export const shapedFiller = (text: string): string => text.replace(/[^\d@.+ -]/g, 'x').replace(/\d/g, '0');

/** Of the same length. An email or a number keeps its shape, so that the game's own test of it still passes. */
export function fillerFor(field: HTMLInputElement, text: string): string {
  const hasShape = (isPrivate(field) || OF_NUMBERS.test(field.type)) && !isOrWas(field, OF_PASSWORD);
  return hasShape ? shapedFiller(text) : plainFiller(text);
}
