import { advance, kernel } from './advance.js';
import { BLOCK_WORDS, type Block, newBlock } from './block.js';
import { type Seeding, seedBlock } from './seeding.js';

/** A position, with a block at or before it (if one is known) that saves seeding and skipping there again. */
export interface Bookmark {
  readonly position: number;
  block: Block;
  blockNumber: number;
}

const NO_BLOCK: Block = /* @__PURE__ */ new Int32Array(0);

const FEW_WORDS = 32;

/** The stream that made its first draw last. */
let newest: WordStream | undefined;

export function bookmarkAt(position: number): Bookmark {
  return { position, block: NO_BLOCK, blockNumber: -1 };
}

/**
 * The words of one seeding, addressed by position. Seeding and seeking wait for the next draw, so an unused
 * stream holds no block. Bookmarks share the current block, which is copied only when the stream moves past it.
 */
export abstract class WordStream {
  #block: Block = NO_BLOCK;
  #blockNumber = -1;
  #index: number = BLOCK_WORDS;
  #isBlockShared = false;
  #destination: Bookmark | undefined = undefined;

  protected abstract get seeding(): Seeding;

  get position(): number {
    return this.#destination?.position ?? this.#blockNumber * BLOCK_WORDS + this.#index;
  }

  /** The next word as a signed integer, the form that engines keep unboxed. */
  int32(): number {
    const index = this.#index;
    if (index === BLOCK_WORDS) return this.firstOfNextBlock();
    this.#index = index + 1;
    return this.#block[index];
  }

  /** The highest 27 bits of the next word, then 26 of the one after. Here, so that one bounds check serves both. */
  bits53(): number {
    const index = this.#index;
    if (index >= BLOCK_WORDS - 1) return this.bits53AcrossBlocks();
    const block = this.#block;
    this.#index = index + 2;
    return (block[index] >>> 5) * 2 ** 26 + (block[index + 1] >>> 6);
  }

  private firstOfNextBlock(): number {
    this.#refill();
    return this.#block[this.#index++];
  }

  private bits53AcrossBlocks(): number {
    return (this.int32() >>> 5) * 2 ** 26 + (this.int32() >>> 6);
  }

  fill(target: Int32Array): void {
    let filled = 0;
    while (filled < target.length) {
      if (this.#index === BLOCK_WORDS) this.#refill();
      const count = Math.min(target.length - filled, BLOCK_WORDS - this.#index);
      target.set(this.#block.subarray(this.#index, this.#index + count), filled);
      this.#index += count;
      filled += count;

      const blocks = Math.floor((target.length - filled) / BLOCK_WORDS);
      if (blocks > 0) {
        kernel().fill(this.#ownBlock(), blocks, target, filled);
        this.#blockNumber += blocks;
        filled += blocks * BLOCK_WORDS;
      }
    }
  }

  bookmark(): Bookmark {
    this.#isBlockShared = true;
    return this.#destination ?? { position: this.position, block: this.#block, blockNumber: this.#blockNumber };
  }

  /** The bookmark must be from the same seeding, or hold no block. */
  seek(bookmark: Bookmark): void {
    this.#destination = bookmark;
    this.#block = NO_BLOCK;
    this.#index = BLOCK_WORDS;
    this.#isBlockShared = true;
  }

  skip(words: number): void {
    const { position, block, blockNumber } = this.bookmark();
    this.seek({ position: position + words, block, blockNumber });
  }

  #refill(): void {
    const destination = this.#destination;
    if (!destination) {
      if (this.#block === NO_BLOCK) this.#seed(this.#takeOverBlock());
      this.#moveTo(this.#blockNumber + 1);
      this.#index = 0;
      return;
    }
    this.#destination = undefined;
    this.#block = destination.block;
    this.#blockNumber = destination.blockNumber;
    this.#index = destination.position % BLOCK_WORDS;
    this.#moveTo((destination.position - this.#index) / BLOCK_WORDS);
    // A snapshot may hold this bookmark and come back to it every frame.
    destination.block = this.#block;
    destination.blockNumber = this.#blockNumber;
    this.#isBlockShared = true;
  }

  #moveTo(blockNumber: number): void {
    if (this.#block === NO_BLOCK) this.#seed(newBlock());
    if (blockNumber > this.#blockNumber) advance(this.#ownBlock(), blockNumber - this.#blockNumber);
    this.#blockNumber = blockNumber;
  }

  #seed(block: Block): void {
    this.#block = block;
    this.#isBlockShared = false;
    seedBlock(block, this.seeding);
  }

  /**
   * Most derived streams give a few words and are dropped, and a new block costs a third of such a life.
   * If the last one is drawn from after all, it seeds a block of its own, once.
   */
  #takeOverBlock(): Block {
    const last = newest;
    newest = this;
    if (!last || last.#isBlockShared || last.#blockNumber !== 0 || last.#index > FEW_WORDS) return newBlock();
    const block = last.#block;
    last.seek(bookmarkAt(last.position));
    return block;
  }

  #ownBlock(): Block {
    if (this.#isBlockShared) this.#block = this.#block.slice();
    this.#isBlockShared = false;
    return this.#block;
  }
}
