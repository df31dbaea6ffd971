import asc from 'assemblyscript/asc';

const SUFFIX = '?wasm-bytes';
const FLAGS = ['-O3', '--runtime', 'stub', '--noAssert', '--enable', 'simd', '--initialMemory', '1'];

/** A Vite plugin: importing `file.as.ts?wasm-bytes` compiles it and gives the binary as an array of numbers. */
export function assemblyScript() {
  return {
    name: 'assembly-script',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return null;
      let binary;
      const { error, stderr } = await asc.main([id.slice(0, -SUFFIX.length), '--outFile', 'out.wasm', ...FLAGS], {
        writeFile(_name, contents) {
          binary = contents;
        },
      });
      if (error) throw new Error(`${error.message}\n${stderr}`);
      return `export default [${binary.join()}];`;
    },
  };
}
