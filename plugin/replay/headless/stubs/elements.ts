import { inert } from './inert.js';
import { addMembers, ofPage } from './realm.js';
import type { Stub } from './stub.js';

const NO_EFFECT =
  `scroll scrollBy scrollTo scrollIntoView setPointerCapture releasePointerCapture hasPointerCapture showPopover
  hidePopover togglePopover`.split(/\s+/);

/** What games and their pages call on elements, and jsdom lacks. */
export const addElements: Stub = (window, folder, patches) => {
  addMembers(window.Element.prototype, {
    ...Object.fromEntries(NO_EFFECT.map((name) => [name, () => {}])),
    getAnimations: () => [],
    checkVisibility: () => true,
    animate() {
      const animation = inert({ onfinish: null as (() => void) | null, playState: 'running', currentTime: 0 });
      const finished = new Promise((resolve) => folder.laterForPage(() => resolve(animation.onfinish?.())));
      return Object.assign(animation, { finished: ofPage(finished), ready: ofPage(Promise.resolve()) });
    },
  });
  addMembers(window.document, {
    getAnimations: () => [],
    execCommand: () => false,
    elementFromPoint: () => null,
    elementsFromPoint: () => [],
  });

  function show(this: HTMLDialogElement): void {
    this.setAttribute('open', '');
  }
  addMembers(window.HTMLDialogElement.prototype, {
    returnValue: '',
    show,
    showModal: show,
    close(this: HTMLDialogElement, value: string = this.returnValue) {
      this.removeAttribute('open');
      this.returnValue = value;
      folder.laterForPage(() => this.dispatchEvent(new window.Event('close')));
    },
  });

  // jsdom would follow a link that a browser downloads. It follows none to a frame that is not there.
  for (const name of ['click', 'dispatchEvent']) {
    patches.wrap(window.HTMLAnchorElement.prototype, name, (proceed, _args, link) => {
      if (link.hasAttribute('download')) link.target = 'download';
      return proceed();
    });
  }
};
