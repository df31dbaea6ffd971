export const form: HTMLFormElement = document.forms[0];
export const field = (name: string): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement;
export const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

/** Strings become text nodes, so a seed or a dropped file is never read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  fields: object,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), fields);
  made.append(...children);
  return made;
}
