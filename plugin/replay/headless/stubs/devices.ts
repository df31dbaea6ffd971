import { inert, inertClass } from './inert.js';
import { addMembers, ofPage } from './realm.js';
import type { Stub } from './stub.js';

const INERT_CLASSES = `Worker BroadcastChannel WebSocket EventSource PerformanceObserver ResizeObserver
  IntersectionObserver SpeechSynthesisUtterance`.split(/\s+/);

/** The browser's services that games call and no rule may depend on. Each takes every call, and does nothing. */
export const addDevices: Stub = (window, folder) => {
  /** A replay does not record when these answer, so only the page hears from them. */
  const answer = (value?: unknown) => (): Promise<unknown> =>
    ofPage(new Promise((resolve) => folder.laterForPage(() => resolve(ofPage(value)))));
  const none = (): unknown[] => ofPage([]);
  const workers = { installing: null, waiting: null, active: null };
  const registration = inert({ ...workers, update: answer(), unregister: answer(true) });
  const { innerWidth: width, innerHeight: height } = window;

  addMembers(window, {
    ...Object.fromEntries(INERT_CLASSES.map((name) => [name, inertClass()])),
    Notification: Object.assign(inertClass(), { permission: 'denied', requestPermission: answer('denied') }),
    CSS: { supports: () => true, escape: String },
    speechSynthesis: inert({ getVoices: none, speaking: false }),
    visualViewport: inert({ width, height, scale: 1, offsetLeft: 0, offsetTop: 0 }),
    isSecureContext: true,
    requestIdleCallback(callback: (deadline: object) => void) {
      folder.laterForPage(() => callback(ofPage({ didTimeout: false, timeRemaining: () => 10 })));
      return 1;
    },
    cancelIdleCallback() {},
  });
  addMembers(window.navigator, {
    getGamepads: none,
    sendBeacon: () => true,
    vibrate: () => true,
    share: answer(),
    canShare: () => false,
    getBattery: answer(inert({ level: 1, charging: true })),
    clipboard: { readText: answer(''), writeText: () => ofPage(folder.answerLater(undefined)) },
    serviceWorker: inert({
      controller: null,
      register: answer(registration),
      getRegistration: answer(),
      getRegistrations: answer([]),
      ready: answer(registration)(),
    }),
    wakeLock: { request: answer(inert({ release: answer() })) },
    storage: { persist: answer(false), persisted: answer(false), estimate: answer({}) },
    permissions: { query: answer(inert({ state: 'denied' })) },
    mediaSession: inert({}),
    maxTouchPoints: 0,
  });
  addMembers(window.screen, { orientation: inert({ type: 'landscape-primary', angle: 0, lock: answer() }) });
  const entry = (name: string): object => ({ name, startTime: 0, duration: 0 });
  addMembers(window.performance, {
    mark: entry,
    measure: entry,
    clearMarks() {},
    clearMeasures() {},
    getEntries: none,
    getEntriesByName: none,
    getEntriesByType: none,
  });
};
