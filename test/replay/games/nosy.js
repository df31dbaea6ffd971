// A game that reads everything that a page can. `seen` is what it got, and no rule depends on that.

globalThis.seen = [];
const see = (...values) => seen.push(...values.map(String));

const FIELDS = `
  <input id=chat><textarea id=letter></textarea><input id=find type=search><input id=site type=url>
  <input id=amount type=number><input id=word type=password><input id=shown type=password><input id=mail type=email>
  <input id=call type=tel><input id=number autocomplete=cc-number><input id=csrf type=hidden><input id=upload type=file>
  <select id=account></select><input id=agree type=checkbox><div id=editor contenteditable>.</div><div id=widget></div>`;
const EVENTS = 'keydown keypress keyup beforeinput input change paste drop compositionupdate compositionend'.split(' ');

function seeEvent(event) {
  const transfer = event.clipboardData ?? event.dataTransfer;
  see(event.key, event.code, event.keyCode, event.which, event.charCode, event.data, event.detail?.value);
  see(transfer?.getData('text/plain'), transfer?.files[0]?.name, event.composedPath()[0]?.value);
}

function seeStorage() {
  for (const store of [localStorage, sessionStorage, real.localStorage]) see(store.getItem('account'), store.key(0));
  for (const store of [localStorage, sessionStorage]) {
    see(store.account, JSON.stringify(store), Object.entries(store), 'account' in store);
    store.setItem(`copy of ${store.account}`, store.account);
    see(store.getItem(`copy of ${store.account}`), Object.keys(store));
  }
}

start({
  width: 700,
  height: 400,
  parent: document.body,
  dom: { createContainer: true },
  scene: {
    create() {
      seeStorage();
      see(document.cookie, location.href, document.URL, new URLSearchParams(location.search).get('token'));
      see(crypto.randomUUID(), crypto.getRandomValues(new Uint8Array(12)), prompt('Name?'));
      navigator.clipboard?.readText().then(see, () => {});

      const { node } = this.add.dom(350, 150).createFromHTML(FIELDS);
      node.querySelector('#widget').attachShadow({ mode: 'open' }).innerHTML = '<input id=inner>';
      for (const target of [node, document]) for (const type of EVENTS) target.addEventListener(type, seeEvent);
      const letters = [
        ...'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
        ...'ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE'.split(' '),
      ];
      this.input.keyboard.addKeys(letters.join(), false);
      this.input.keyboard.on('keydown', ({ key }) => see(key));

      const label = this.add.text(0, 300, '', { wordWrap: { width: 200 } });
      this.events.on('update', () => label.setText(`You said ${node.querySelector('#chat').value}`));
      this.input.keyboard.on('keydown-F2', () => {
        for (const field of node.querySelectorAll('input, textarea, select')) see(field.value, field.valueAsNumber);
        own.hasRead = true;
      });
    },
  },
});
