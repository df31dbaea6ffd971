import type { Scalar } from '../../format/format.js';
import { fillerFor, isPrivate } from '../fields.js';
import type { Intercept } from '../session.js';

const PROPERTIES = ['value', 'checked', 'selectedIndex', 'valueAsNumber', 'selectionStart', 'selectionEnd'];

/** What the game reads from a form field is recorded, and from a private one as filler. */
export const fieldValues: Intercept = (session, patches) => {
  for (const { prototype } of [HTMLInputElement, HTMLTextAreaElement, HTMLSelectElement]) {
    for (const property of PROPERTIES) {
      patches.wrapProperty(prototype as HTMLInputElement, property, {
        get(live: () => Scalar, field) {
          if (!session.isInGame) return live();
          const value = live();
          const isHidden = property.startsWith('value') && isPrivate(field);
          const name = `${property} of ${field.name || field.id || field.localName}`;
          const filler = (): Scalar => (typeof value === 'string' ? fillerFor(field, value) : 0);
          const recorded = session.reads.value('dialog', name, () => (isHidden ? filler() : value));
          if (!session.isPlaying) return value;
          // So that the viewer sees what was typed.
          if (recorded !== value && /^(value|checked)$/.test(property) && field.type !== 'file')
            Reflect.set(field, property, recorded);
          return property === 'valueAsNumber' ? (recorded ?? Number.NaN) : recorded;
        },
      });
    }
  }
};
