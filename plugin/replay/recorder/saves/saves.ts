import { badArgument, describe } from '../../../common/arguments.js';
import type { Snapshot } from '../../../random/snapshot.js';
import { toJson, topPlace } from '../../plain-data.js';
import { sealOfText } from '../format/format.js';
import { claimOfSave } from '../format/read-lists.js';
import { type ProofPart, readSave, refuseSave, type SavedGame, writeSave } from '../format/save-format.js';
import { READ_NAMES } from '../format/stored-names.js';
import { OUR_KEYS } from '../page/handoff.js';
import type { SaveReport } from '../page/node-port.js';
import type { Session } from '../page/session.js';
import { inStorage } from './piece-store.js';
import type { Proofs } from './proofs.js';

/** What saves need of the game. */
export interface SavingGame {
  hasStarted(): boolean;
  /** Whether the recording is over, and the game runs on its own. */
  isReleased(): boolean;
  /** `atEndOfTurn` gives another snapshot, if the scenes that restart in this tick call for one. */
  takeStreams(): { snapshot: Snapshot; atEndOfTurn(): Snapshot | undefined };
  restoreStreams(snapshot: Snapshot): void;
  desync(message: string): void;
}

/** Recorded in place of a save that this sitting made itself. */
const AS_SAVED = true;

/** No save, a body, `AS_SAVED`, or the number of a fault. */
type Found = null | string | typeof AS_SAVED | number;

const bodyOf = (data: string, streams: Snapshot): string => `{"data":${data},"streams":${JSON.stringify(streams)}}`;

/** A game's saves. In playback nothing is stored, but each save is made again, for the verifier to compare with later loads. */
export class Saves {
  /** The body of this sitting's last save under each key, or null once deleted. */
  readonly #own: Map<string, string | null> = new Map();
  readonly #fromOutside: Map<string, Set<string>> = new Map();

  constructor(
    private readonly session: Session,
    private readonly game: SavingGame,
    /** Only a recording has them. */
    private readonly proofs: Proofs | undefined,
  ) {}

  get report(): SaveReport {
    return { loaded: Array.from(this.#fromOutside, ([key, bodies]) => [key, [...bodies]]), left: [...this.#own] };
  }

  save(key: string, data: unknown): boolean {
    this.#checkCall('save', key);
    toJson(data, topPlace('data'));
    // Unlike that text, this keeps the order of keys, which a game may depend on.
    const dataText = JSON.stringify(data);
    const { snapshot, atEndOfTurn } = this.game.takeStreams();
    const body = bodyOf(dataText, snapshot);
    if (this.game.isReleased()) return this.#write(key, body, []);

    const proof = this.proofs?.forSave() ?? [];
    const checksum = sealOfText(body);
    const recorded = this.#record('save', key, () => this.#write(key, body, proof) && checksum);
    if (recorded === false) return false;
    if (typeof recorded === 'string' && recorded !== checksum)
      this.game.desync(`the save ${describe(key)} differs from the recorded one`);
    this.#own.set(key, body);
    this.session.turns.atEnd.add(() => {
      const streams = this.#own.get(key) === body && atEndOfTurn();
      if (!streams) return;
      const amended = bodyOf(dataText, streams);
      this.#own.set(key, amended);
      if (this.proofs) this.#write(key, amended, proof);
    });
    return true;
  }

  load(key: string): unknown {
    this.#checkCall('load', key);
    const found = this.#record('load', key, () => this.#find(key));
    if (typeof found === 'number') throw refuseSave(key, found);
    const body = found === AS_SAVED ? this.#own.get(key) : found;
    if (typeof body !== 'string') return undefined;
    if (body !== this.#own.get(key)) this.#noteFromOutside(key, body);
    const { data, streams }: SavedGame = JSON.parse(body);
    this.game.restoreStreams(streams);
    return data;
  }

  has(key: string): boolean {
    this.#checkKey('hasSave', key);
    const isStored = (): boolean => this.#read(key) !== null;
    return this.session.isInGame ? this.#record('presence', key, isStored) === true : isStored();
  }

  delete(key: string): void {
    this.#checkCall('deleteSave', key);
    this.#own.set(key, null);
    if (this.proofs || this.game.isReleased()) inStorage(this.session, (storage) => storage.removeItem(key));
  }

  peek(key: string): unknown {
    this.#checkKey('peek', key);
    const { privacy, isInGame } = this.session;
    if (isInGame) privacy.withhold(`run.peek(${describe(key)})`, undefined);
    const text = !isInGame || privacy.givesRealValues ? this.#read(key) : null;
    const save = readSave(text ?? '');
    return typeof save === 'number' ? undefined : JSON.parse(save.body).data;
  }

  /** Any answer is one that an honest player could have had, so it is no claim in itself. */
  #record<T extends Found | boolean>(part: string, key: string, live: () => T): T | null {
    const { session } = this;
    if (this.game.isReleased()) return live();
    return session.reads.value('input', READ_NAMES.partOf(part, key), () => (session.isPlaying ? null : live()));
  }

  #find(key: string): Found {
    const text = this.#read(key);
    const save = text === null ? null : readSave(text);
    if (save === null || typeof save === 'number') return save;
    if (save.body === this.#own.get(key)) return AS_SAVED;
    if (!this.game.isReleased()) this.proofs?.restOn(save.proof);
    return save.body;
  }

  #noteFromOutside(key: string, body: string): void {
    const { session } = this;
    if (this.#own.has(key)) session.asGameCode(() => session.reads.claim('storage', claimOfSave(key)));
    else if (session.isPlaying) this.#fromOutside.set(key, (this.#fromOutside.get(key) ?? new Set()).add(body));
  }

  #read(key: string): string | null {
    return inStorage(this.session, (storage) => storage.getItem(key)) ?? null;
  }

  #write(key: string, body: string, proof: readonly ProofPart[]): boolean {
    const attempt = (parts: readonly ProofPart[]): boolean =>
      inStorage(this.session, (storage) => {
        storage.setItem(key, writeSave({ body, proof: parts }));
        return true;
      }) === true;
    return attempt(proof) || this.proofs?.makeRoomFor(() => attempt(proof) || attempt([])) === true;
  }

  #checkKey(call: string, key: string): void {
    if (typeof key !== 'string' || key === '' || key.startsWith(OUR_KEYS))
      throw badArgument(
        call,
        `pass a key of localStorage that does not begin with ${OUR_KEYS}`,
        key,
        typeof key === 'string',
      );
    this.proofs?.begin();
  }

  #checkCall(call: string, key: string): void {
    this.#checkKey(call, key);
    const { session, game } = this;
    if (game.isReleased() || (game.hasStarted() && session.scope.current && !session.isWithoutTrace)) return;
    throw new TypeError(
      `${call}: call it from a scene, or from a function that the page has given to run.input, so that a replay can repeat it`,
    );
  }
}
