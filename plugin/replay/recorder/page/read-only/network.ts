import type { Patches } from '../../../../common/patches.js';
import { warnOnce } from '../../../../common/warn-once.js';

/** A worker could save or send what it is told, out of our sight. */
const SENDERS = {
  WebSocket: 'send',
  RTCDataChannel: 'send',
  Worker: 'postMessage',
  ServiceWorker: 'postMessage',
};

const isHarmless = (method = 'GET'): boolean => /^(get|head|dialog)$/i.test(method);

function holdBack(): true {
  warnOnce('While a replay plays, this page sends only GET and HEAD requests. To send more, put the game in an iframe');
  return true;
}

/** Whatever is held back is never answered, so nothing that waits for it goes on. */
export function protectNetwork(patches: Patches): void {
  for (const name of ['fetch', 'fetchLater']) {
    patches.wrap(globalThis, name, (proceed, [request, options]: [Request, RequestInit?]) =>
      isHarmless(options?.method ?? request?.method) ? proceed() : new Promise(holdBack),
    );
  }

  const methods = new WeakMap<object, string>();
  patches.wrap(XMLHttpRequest.prototype, 'open', (proceed, [method], request) => {
    methods.set(request, method);
    proceed();
  });
  patches.wrap(XMLHttpRequest.prototype, 'send', (proceed, _args, request) =>
    isHarmless(methods.get(request)) ? proceed() : holdBack(),
  );

  patches.wrap(navigator, 'sendBeacon', holdBack);
  for (const [name, method] of Object.entries(SENDERS))
    patches.wrap(Reflect.get(globalThis, name)?.prototype, method, holdBack);

  const methodOf = (form: Element): string | undefined => form.getAttribute('method') || undefined;
  patches.wrap(HTMLFormElement.prototype, 'submit', (proceed, _args, form) =>
    isHarmless(methodOf(form)) ? proceed() : holdBack(),
  );
  const onSubmit = (event: Event): void => {
    const method = (event as SubmitEvent).submitter?.getAttribute('formmethod') || methodOf(event.target as Element);
    if (!isHarmless(method) && holdBack()) event.preventDefault();
  };
  patches.listen(window, 'submit', onSubmit, true);
}
