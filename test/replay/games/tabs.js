// Drives the climbing game in real tabs, so that it runs alike in any browser. It posts what each case came to.

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

async function until(holds) {
  while (!(await holds())) await sleep(20);
}

async function ready(tab, former) {
  await until(() => tab.run !== former && tab.game?.scene.isActive('Menu'));
  tab.run.pause();
  return tab;
}

const open = (query = '') => ready(window.open(`/index.html${query}`), undefined);

async function act(tab, ...actions) {
  for (const action of actions) {
    tab.act(action.split(':'));
    for (let i = 0; i < 3; i++) await tab.run.step();
  }
  return tab;
}

async function close(tab) {
  tab.close();
  await sleep(300);
}

const copy = (value) => JSON.parse(JSON.stringify(value));
const waiting = () => Object.keys(localStorage).filter((key) => key.includes(':proof:'));

/** Gives the result of `work` on the store of proofs. */
function inDatabase(work) {
  return new Promise((resolve) => {
    const opening = indexedDB.open('phaser-twister');
    opening.onupgradeneeded = () => opening.result.createObjectStore('proofs');
    opening.onsuccess = () => {
      const request = work(opening.result.transaction('proofs', 'readwrite').objectStore('proofs'));
      request.transaction.oncomplete = () => resolve(request.result, opening.result.close());
    };
  });
}

function fillStorage() {
  for (let size = 2 ** 22, i = 0; size >= 1; i++) {
    try {
      localStorage.setItem(`filler ${i}`, 'x'.repeat(size));
    } catch {
      size >>= 1;
    }
  }
}

/** Loads in a new sitting, and takes the replay in that very turn. */
async function goOn(saved, tab, slot = 'a') {
  tab.act(['load', slot]);
  const replay = copy(tab.run.replay());
  const result = { saved, loaded: copy((await act(tab, 'wait')).hero), replay };
  await close(tab);
  return result;
}

async function played(query) {
  const tab = await act(await open(query), 'begin', 'roll', 'climb', 'roll');
  return [tab, copy(tab.hero)];
}

const CASES = {
  async 'a reload in the tick of a save'() {
    const [tab, saved] = await played();
    const { run } = tab;
    tab.act(['save and reload', 'a']);
    return goOn(saved, await ready(tab, run));
  },
  async 'a reload in the tick of a first save that has 2 MB to write'() {
    const [tab, saved] = await played();
    await act(tab, ...new Array(130).fill(`wait:${'x'.repeat(16_000)}`));
    const { run } = tab;
    tab.act(['save and reload', 'a']);
    return goOn(saved, await ready(tab, run));
  },
  async 'a tab that saves as it closes, after a long sitting'() {
    const [tab, saved] = await played();
    for (let i = 0; i < 1300; i++) await tab.run.step();
    tab.slotOnLeaving = 'a';
    await close(tab);
    await until(() => localStorage.a);
    return goOn(saved, await open());
  },
  async 'a second tab that opens while the first has loaded and deleted its save'() {
    const [first, saved] = await played();
    await close(await act(first, 'save:a'));
    const second = await act(await open(), 'load:a', 'delete:a');
    await close(await act(await open(), 'begin', 'save:b'));
    await close(await act(second, 'save:a'));
    return goOn(saved, await open());
  },
  async 'a tab that loads what another has saved since it opened'() {
    const other = await open();
    const [tab, saved] = await played();
    await close(await act(tab, 'save:a'));
    await act(other, 'load:a');
    await until(() => other.run.replay().earlier);
    return goOn(saved, other);
  },
  async 'storage that fills up'() {
    const [tab, saved] = await played();
    await act(tab, 'save:a');
    await until(() => waiting().length === 0);
    fillStorage();
    await sleep(300);
    await act(tab, ...new Array(20).fill('roll'), 'save:a');
    const results = copy(tab.own.saved);
    await close(tab);
    return { ...(await goOn(saved, await open())), results };
  },
  async 'IndexedDB that is blocked'() {
    const [tab, saved] = await played('?blocked');
    await close(await act(tab, 'save:a'));
    return goOn(saved, await open('?blocked'));
  },
  async 'IndexedDB that was cleared'() {
    const [tab, saved] = await played();
    await act(tab, 'save:a');
    await until(() => waiting().length === 0);
    await close(tab);
    await inDatabase((store) => store.clear());
    return goOn(saved, await open());
  },
  async 'a save that is deleted'() {
    const [tab] = await played();
    await act(tab, 'save:a');
    await until(() => waiting().length === 0);
    const before = await inDatabase((store) => store.count());
    await close(await act(tab, 'delete:a'));
    await until(async () => (await navigator.locks.query()).held.length === 0);
    await close(await open());
    return { before, after: await inDatabase((store) => store.count()) };
  },
};

(async () => {
  const results = {};
  for (const [name, play] of Object.entries(CASES)) {
    localStorage.clear();
    await inDatabase((store) => store.clear());
    results[name] = await Promise.race([play().catch(String), sleep(40_000).then(() => 'it hung')]);
  }
  fetch('/results', { method: 'POST', body: JSON.stringify(results) });
})();
