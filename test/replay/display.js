/**
 * Runs in the page, before all else: a display and a clock that are driven by hand.
 * `display.spend` stands for slow work, after which the next frame comes late.
 */
export function handDrivenDisplay() {
  const [start, date] = [performance.now(), Date.now()];
  const callbacks = new Map();
  const { port1, port2 } = new MessageChannel();
  let [time, lastFrame, lastId] = [start, start, 0];
  Performance.prototype.now = () => time;
  Date.now = () => date + Math.floor(time - start);
  globalThis.requestAnimationFrame = (callback) => callbacks.set(++lastId, callback) && lastId;
  globalThis.cancelAnimationFrame = (id) => callbacks.delete(id);
  let isHidden = false;
  Object.defineProperty(Document.prototype, 'hidden', { get: () => isHidden, configurable: true });
  const hide = (hidden) => {
    isHidden = hidden;
    document.dispatchEvent(new Event('visibilitychange'));
  };
  const rest = () =>
    new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(0);
    });
  globalThis.display = {
    get date() {
      return date + Math.floor(time - start);
    },
    spend(ms) {
      time += ms;
    },
    async show(seconds, hertz = 60, afterEach = () => {}) {
      for (const end = time + 1000 * seconds - 0.01; time < end; afterEach()) {
        time = Math.max(time, lastFrame + 1000 / hertz);
        lastFrame = time;
        for (const [id, callback] of [...callbacks]) {
          callbacks.delete(id);
          try {
            callback(lastFrame);
          } catch (error) {
            reportError(error);
          }
        }
        await rest();
      }
    },
    async hideFor(seconds) {
      hide(true);
      await rest();
      time += 1000 * seconds;
      hide(false);
      await rest();
    },
  };
}
