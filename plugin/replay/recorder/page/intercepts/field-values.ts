import { hashText } from '../../../../random/hash.js';
import type { Scalar } from '../../format/format.js';
import { READ_NAMES } from '../../format/stored-names.js';
import { fillerFor, holdsText, isPrivate, rememberLabels, shapedFiller } from '../fields.js';
import type { Intercept, Session } from '../session.js';

type Field = HTMLInputElement;

const OF_TEXT = ['value', 'valueAsNumber'];
const OF_CHOICE = ['checked', 'selectedIndex', 'selectionStart', 'selectionEnd'];
/** Recorded in place of the text that the page began with, or that the game put there. */
const UNTOUCHED = true;

const nameOf = (field: Field): string => field.name || field.id || field.localName;

/** So that the viewer sees it. The field then holds the nearest value that a player could have given it. */
function show(session: Session, field: Field, property: string, value: Scalar): void {
  if (!session.isPlaying || field.type === 'file') return;
  session.withRealPage(() => Reflect.get(field, property) !== value && Reflect.set(field, property, value));
}

function recorded(session: Session, field: Field, property: string, live: Scalar): Scalar {
  const value = session.reads.value('dialog', READ_NAMES.partOf(property, nameOf(field)), () => live);
  if (!session.isPlaying) return live;
  if (/^(value|checked|selectedIndex)$/.test(property)) show(session, field, property, value);
  return property === 'valueAsNumber' ? (value ?? Number.NaN) : value;
}

/** A list, a slider or a colour. Playback moves the field, and reads it, so that no forged value is out of its range. */
function followChoice(session: Session, field: Field): void {
  const property = field.localName === 'select' ? 'selectedIndex' : /^(range|color)$/.test(field.type) && 'value';
  if (!property) return;
  const live = (): Scalar => Reflect.get(field, property);
  show(session, field, property, session.reads.value('input', READ_NAMES.choiceIn(nameOf(field)), live));
}

/** The filler for a field's text, or undefined if nobody has typed into it. */
function recordFiller(session: Session, field: Field, own: string): string | undefined {
  const { privacy, reads } = session;
  privacy.withhold(`the text of the field "${nameOf(field)}"`, isPrivate(field) ? undefined : 'dialog');
  const live = (): Scalar => {
    if (field.value === own) return UNTOUCHED;
    privacy.noteTyped(field.value);
    return fillerFor(field, field.value);
  };
  const series = `filler#${(hashText(nameOf(field))[0] >>> 0).toString(36)}`;
  const filler = reads.value('input', series, live, UNTOUCHED);
  // A forged replay may hold any text.
  return typeof filler === 'string' ? shapedFiller(filler) : undefined;
}

/** What the game reads from a form field is recorded, and typed text as filler unless it is revealed. */
export const fieldValues: Intercept = (session, patches) => {
  const { privacy, reads } = session;
  const setByGame = new WeakMap<Field, string>();
  rememberLabels(patches);

  const isRevealed = (field: Field, property: string): boolean =>
    privacy.isRecorded('dialog', READ_NAMES.partOf(property, nameOf(field))) &&
    (!session.has('privacy') || (holdsText(field) && !isPrivate(field)));

  const readText = (field: Field, property: string, live: () => Scalar): Scalar => {
    if (isRevealed(field, property)) return recorded(session, field, property, live());
    if (!holdsText(field)) {
      followChoice(session, field);
      return live();
    }
    const own = setByGame.get(field) ?? field.defaultValue;
    const filler = recordFiller(session, field, own);
    if (privacy.givesRealValues) return live();
    const text = filler ?? own;
    show(session, field, 'value', text);
    return property === 'value' ? text : Number.parseFloat(text);
  };

  for (const { prototype } of [HTMLInputElement, HTMLTextAreaElement, HTMLSelectElement]) {
    for (const property of OF_TEXT) {
      patches.wrapProperty(prototype as Field, property, {
        get: (live: () => Scalar, field) => (session.isInGame ? readText(field, property, live) : live()),
        set(write, value, field) {
          write(value);
          if (!session.isInGame) return;
          setByGame.set(
            field,
            session.withRealPage(() => field.value),
          );
        },
      });
    }
    for (const property of OF_CHOICE) {
      patches.wrapProperty(prototype as Field, property, {
        get(live: () => Scalar, field) {
          if (!session.isInGame) return live();
          const value = reads.asInput(() => recorded(session, field, property, live()));
          return property === 'checked' ? Boolean(value) : value;
        },
      });
    }
  }
};
