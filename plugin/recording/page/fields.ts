const NO_TYPING = /^(button|checkbox|color|file|image|radio|range|reset|submit)$/;
/** One character, or a key whose `code` would tell what an input method is composing. */
const PRINTABLE = /^(.\p{M}*|Dead|Process|Unidentified)$/u;

const labelsOf = (field: HTMLInputElement): string =>
  `${field.type} ${field.getAttribute?.('autocomplete')} ${field.name} ${field.id}`;

/** The element that an event began on, in a shadow tree too. */
export function originOf(event: Event): HTMLInputElement {
  return (event.composedPath()[0] ?? event.target) as HTMLInputElement;
}

/** Whether this is a character being typed into a form field. */
export function isTyping(event: Event): boolean {
  const field = originOf(event);
  const isField =
    field.isContentEditable || (/^(input|textarea|select)$/.test(field.localName) && !NO_TYPING.test(field.type));
  return isField && PRINTABLE.test((event as KeyboardEvent).key ?? '');
}

/** By its labels too, as a button may be showing it as text. */
export function isPassword(field: HTMLInputElement): boolean {
  return field.localName === 'input' && /passw/i.test(labelsOf(field));
}

/** A password, or an email, phone or card field. */
export function isPrivate(field: HTMLInputElement): boolean {
  const isTyped = field.localName === 'input' && !NO_TYPING.test(field.type);
  return isTyped && /passw|e-?mail|\btel\b|phone|\bcc-|card.?n|\bcard\b|credit|cv[cv]|one-time/i.test(labelsOf(field));
}

/** Of the same length. But for a password it keeps the shape, so that the game's own test of it still passes. */
export function fillerFor(field: HTMLInputElement, text: string): string {
  return isPassword(field) ? 'x'.repeat(text.length) : text.replace(/[^\d@.+ -]/g, 'x').replace(/\d/g, '0');
}
