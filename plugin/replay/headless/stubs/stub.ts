import type { DOMWindow } from 'jsdom';
import type { Patches } from '../../../common/patches.js';
import type { Folder } from '../folder.js';

/** Gives a page something that jsdom lacks. Its patches last as long as the page. */
export type Stub = (window: DOMWindow, folder: Folder, patches: Patches) => void;
