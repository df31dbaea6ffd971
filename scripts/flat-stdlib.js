const PREFIX = '\0native:';

/** stdlib's fallbacks for older engines and its smallest helpers, and what takes their place with the same results. */
const NATIVE = {
  '@stdlib/array-float64': 'Float64Array',
  '@stdlib/array-base-zeros': '(length) => Array.from({ length }, () => 0)',
  '@stdlib/assert-is-little-endian': '/* @__PURE__ */ (() => new Uint8Array(Uint32Array.of(1).buffer)[0] === 1)()',
  '@stdlib/math-base-special-abs': 'Math.abs',
  '@stdlib/math-base-special-copysign': '(x, y) => (y < 0 || 1 / y < 0 ? -Math.abs(x) : Math.abs(x))',
  '@stdlib/number-float64-base-signbit': '(y) => y < 0 || 1 / y < 0',
  '@stdlib/array-uint32': 'Uint32Array',
  '@stdlib/utils-define-nonenumerable-read-only-property':
    '(object, name, value) => Object.defineProperty(object, name, { value })',
};

/**
 * Bundles stdlib's two hundred small CommonJS files as ES modules, which need no wrappers and whose constants fold.
 * The arithmetic is untouched.
 */
export function flatStdlib() {
  return {
    name: 'flat-stdlib',
    enforce: 'pre',
    resolveId: (name) => (Object.hasOwn(NATIVE, name) ? PREFIX + name : undefined),
    load: (id) => (id.startsWith(PREFIX) ? `export default ${NATIVE[id.slice(PREFIX.length)]};` : undefined),
    transform(source, id) {
      if (!/node_modules[\\/]@stdlib[\\/].*\.js$/.test(id)) return undefined;
      const code = source
        .replace(/^var (\w+) = require\( ('[^']+') \);/gm, 'import $1 from $2;')
        .replace(/^var (\w+) = require\( ('[^']+') \)\.(\w+);/gm, 'import $1Holder from $2; var $1 = $1Holder.$3;')
        .replace(/^module\.exports = /m, 'export default ');
      return { code, map: null };
    },
  };
}
