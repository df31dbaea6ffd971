import { byId, element, field } from './dom.js';
import { addFiles, filesOfDrop } from './dropped-files.js';
import {
  type DroppedFiles,
  type EditedRoom,
  FIRST_ROOMS,
  type HandMade,
  missingMaps,
  ofDroppedFiles,
  ofTypedRooms,
  partAbout,
  withCellsOfBoxes,
} from './hand-made.js';

const noFiles = (): DroppedFiles => ({ texts: new Map(), images: new Map(), maps: [] });
const input = (id: string): HTMLInputElement => byId(id) as HTMLInputElement;

/** A card for each room, typed or from Tiled, with its problems. */
export class RoomEditor {
  /** What the cards make at the moment. */
  rooms!: HandMade;
  private typed: EditedRoom[] = [];
  private dropped: DroppedFiles = noFiles();
  private unusedFiles: string[] = [];
  /** The typed rooms that a cross or a link has taken away, a list for each time. */
  private readonly removed: EditedRoom[][] = [];

  constructor(private readonly onChange: () => void) {
    byId('add-room').addEventListener('click', () => this.addRoom());
    byId('undo').addEventListener('click', () => this.bringBack());
    byId('forget-files').addEventListener('click', () => this.open(noFiles(), []));
    byId('tiled-options').addEventListener('input', () => this.changed());
    input('files').addEventListener('change', async () => {
      await this.open(this.dropped, [...(input('files').files ?? [])]);
      input('files').value = '';
    });
    window.addEventListener(
      'dragover',
      (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault(),
    );
    window.addEventListener('drop', async (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      this.open(this.dropped, await filesOfDrop(event.dataTransfer));
    });
  }

  /** The typed rooms, for the address; empty while they are the first ones. */
  get text(): string {
    const text = JSON.stringify(this.typed);
    return text === JSON.stringify(FIRST_ROOMS) ? '' : text;
  }

  /** Gives false if the text holds no rooms. */
  restore(text: string): boolean {
    const before = this.text ? this.typed : [];
    let isSound = true;
    try {
      const rooms: EditedRoom[] = text ? JSON.parse(text) : FIRST_ROOMS;
      this.typed = rooms.map(({ name, kind, rows }) => ({ name: `${name}`, kind: `${kind}`, rows: `${rows}` }));
    } catch {
      [this.typed, isSound] = [FIRST_ROOMS.map((room) => ({ ...room })), false];
    }
    const lost = before.filter((room) => !this.typed.some((each) => JSON.stringify(each) === JSON.stringify(room)));
    if (lost.length > 0) this.removed.push(lost);
    this.showCards();
    return isSound;
  }

  get hasFiles(): boolean {
    return this.dropped.maps.length > 0;
  }

  /** What is wrong with the last drop as a whole. */
  get notes(): string[] {
    const unused = this.unusedFiles.map((name) => `${name} is neither a file of Tiled or LDtk nor an image.`);
    const hasFiles = this.dropped.texts.size + this.dropped.images.size > 0;
    const missing = missingMaps(this.dropped);
    const hasNoRooms = hasFiles && !this.hasFiles && missing.length === 0;
    return [...missing, ...unused, ...(hasNoRooms ? ['Drop the maps or the project too.'] : [])];
  }

  private bringBack(): void {
    this.typed.push(...(this.removed.pop() ?? []));
    this.showCards();
    this.changed();
  }

  private get sources(): (EditedRoom | string)[] {
    return this.hasFiles ? this.dropped.maps : this.typed;
  }

  private async open(dropped: DroppedFiles, files: File[]): Promise<void> {
    this.unusedFiles = await addFiles(dropped, files);
    this.dropped = dropped;
    this.showCards();
    this.changed();
  }

  private addRoom(): void {
    let number = this.typed.length + 1;
    while (this.typed.some(({ name }) => name === `room ${number}`)) number++;
    this.typed.push({ name: `room ${number}`, kind: 'room', rows: '##+##\n#...#\n+...+\n#...#\n##+##' });
    this.showCards();
    this.changed();
    byId('cards').lastElementChild?.querySelector('textarea')?.focus();
  }

  private cardOf(room: EditedRoom): HTMLElement {
    const editable = (tag: 'input' | 'textarea', key: 'name' | 'kind' | 'rows', ariaLabel: string): HTMLElement => {
      const box = element(tag, { value: room[key], ariaLabel, spellcheck: false, autocapitalize: 'off', wrap: 'off' });
      box.addEventListener('input', () => {
        room[key] = key === 'name' ? box.value.trim() || 'unnamed' : box.value;
        this.changed();
      });
      return box;
    };
    const onclick = (): void => {
      this.typed = this.typed.filter((each) => each !== room);
      this.removed.push([room]);
      this.showCards();
      this.changed();
      byId('undo').focus();
    };
    const remove = element('button', { type: 'button', ariaLabel: 'Remove this room', onclick }, '✕');
    const heading = element(
      'div',
      { className: 'row' },
      editable('input', 'name', 'Name'),
      editable('input', 'kind', 'Used as'),
      remove,
    );
    return element('li', {}, heading, editable('textarea', 'rows', 'Cells'), element('ul', {}));
  }

  private showCards(): void {
    const cards = this.sources.map((source) =>
      typeof source === 'string' ? element('li', {}, element('b', {}, source), element('ul', {})) : this.cardOf(source),
    );
    byId('cards').replaceChildren(...cards);
    byId('add-room').hidden = this.hasFiles;
    byId('undo').hidden = this.hasFiles || this.removed.length === 0;
    for (const id of ['forget-files', 'tiled-options']) byId(id).hidden = !this.hasFiles;
  }

  private changed(): void {
    this.check();
    this.onChange();
  }

  /** Reads the rooms again, under the options as they now are. */
  check(): void {
    const [mayFlipX, mayFlipY, mayRotate] = ['mayFlipX', 'mayFlipY', 'mayRotate'].map((name) => field(name).checked);
    const freedom = { mayFlipX, mayFlipY, mayRotate };
    const options = {
      ...freedom,
      walls: input('walls').value.match(/[^,\s][^,]*/g) ?? undefined,
      doors: input('doors').value.trim() || undefined,
      rectangular: input('rectangular').checked,
    };
    this.rooms = this.hasFiles ? ofDroppedFiles(this.dropped, options) : ofTypedRooms(this.typed, freedom);
    const { set, problems } = this.rooms;
    const messages = [
      ...problems,
      ...(set?.warnings ?? []).map((text) => withCellsOfBoxes(text, this.hasFiles ? [] : this.typed)),
    ];
    const itemOf = (text: string, shown: string = text): HTMLElement =>
      element('li', { className: problems.includes(text) ? 'problem' : 'warning' }, shown);

    this.sources.forEach((source, i) => {
      const own = messages.filter((text) => partAbout(source, text));
      byId('cards').children[i].lastElementChild?.replaceChildren(
        ...own.map((text) => itemOf(text, partAbout(source, text))),
      );
    });
    const others = messages.filter((text) => !this.sources.some((source) => partAbout(source, text)));
    byId('set-problems').replaceChildren(...others.map((text) => itemOf(text)));
  }
}
