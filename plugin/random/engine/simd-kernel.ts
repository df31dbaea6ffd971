import { BLOCK_WORDS, type Block, type Kernel } from './block.js';
import twistBytes from './twist.as.ts?wasm-bytes';

interface TwistExports {
  memory: { buffer: ArrayBuffer };
  batchBlocks: { value: number };
  generate(skipped: number, kept: number): void;
}

function instantiate(): TwistExports | undefined {
  try {
    const module = new WebAssembly.Module(new Uint8Array(twistBytes));
    return new WebAssembly.Instance(module).exports as unknown as TwistExports;
  } catch {
    return undefined;
  }
}

/**
 * Undefined where WebAssembly or its SIMD is missing, or a Content Security Policy forbids it.
 * Blocks are copied in and out of one scratch memory, so generators stay ordinary garbage.
 */
export function createSimdKernel(): Kernel | undefined {
  const wasm = instantiate();
  if (!wasm) return undefined;

  const { generate } = wasm;
  const batchBlocks = wasm.batchBlocks.value;
  const memory = new Int32Array(wasm.memory.buffer);
  const batchOutput = memory.subarray(0, batchBlocks * BLOCK_WORDS);
  const lastBlock = memory.subarray(batchOutput.length - BLOCK_WORDS, batchOutput.length + BLOCK_WORDS);

  return {
    advance(block: Block, count: number): void {
      lastBlock.set(block);
      generate(count - 1, 1);
      block.set(lastBlock);
    },

    fill(block: Block, count: number, target: Int32Array, offset: number): void {
      lastBlock.set(block);
      for (let done = 0; done < count; done += batchBlocks) {
        const blocks = Math.min(batchBlocks, count - done);
        generate(0, blocks);
        const output = blocks === batchBlocks ? batchOutput : batchOutput.subarray(-blocks * BLOCK_WORDS);
        target.set(output, offset + done * BLOCK_WORDS);
      }
      block.set(lastBlock);
    },
  };
}
