import type { Patches } from '../../../../common/patches.js';

/** IndexedDB can be read. Each write succeeds and does nothing, and a database that would be made or upgraded fails to open. */
export function protectDatabases(patches: Patches): void {
  if (typeof IDBFactory === 'undefined') return;
  const harmlessRequest = (store: IDBObjectStore | IDBIndex): IDBRequest => store.count(0);
  for (const name of ['add', 'put', 'delete', 'clear'])
    patches.wrap(IDBObjectStore.prototype, name, (_proceed, _args, store) => harmlessRequest(store));
  for (const name of ['update', 'delete'])
    patches.wrap(IDBCursor.prototype, name, (_proceed, _args, { source }) => harmlessRequest(source));

  patches.wrap(IDBFactory.prototype, 'open', (proceed) => {
    const request = proceed();
    request.addEventListener('upgradeneeded', (event) => {
      event.stopImmediatePropagation();
      request.transaction?.abort();
    });
    return request;
  });
  patches.wrap(IDBFactory.prototype, 'deleteDatabase', () => new EventTarget());
}
