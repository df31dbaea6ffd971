import { BLOCK_WORDS, type Block, type Kernel } from './block.js';
import { jump } from './jump.js';
import { scalarKernel } from './scalar-kernel.js';
import { createSimdKernel } from './simd-kernel.js';

/** About where a jump becomes quicker than stepping. */
const MOST_BLOCKS_STEPPED = 16384;

let chosenKernel: Kernel | undefined;

/** Chosen at first use, so that importing the package does no work. */
export function kernel(): Kernel {
  chosenKernel ??= createSimdKernel() ?? scalarKernel;
  return chosenKernel;
}

/** Replaces the block with the one `count` later, for any `count` from 1 up. */
export function advance(block: Block, count: number | bigint): void {
  if (count <= MOST_BLOCKS_STEPPED) {
    kernel().advance(block, Number(count));
  } else {
    jump(block, (BigInt(count) - 1n) * BigInt(BLOCK_WORDS));
    kernel().advance(block, 1);
  }
}
