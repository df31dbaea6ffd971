// The method and constants are fdlibm's, so the bits match Java's StrictMath. Unlike the other functions here it is
// not bundled from stdlib, because every Gaussian needs it, and a call that is not inlined boxes its doubles.

/** ln 2 in two parts, the first short enough to multiply by any exponent exactly. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

/** Carries the argument and the result, and gives access to their bits. */
const register: DataView = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The offset of the word that holds the sign, the exponent and the first 20 bits of the fraction. */
const HIGH = 4;

/** ln(1 + f) = 2s + s * series(s), where s = f / (2 + f). */
function series(s: number): number {
  const z = s * s;
  const w = z * z;
  const odd = 0.6666666666666735 + w * (0.2857142874366239 + w * (0.1818357216161805 + w * 0.14798198605116586));
  const even = 0.3999999999940942 + w * (0.22222198432149784 + w * 0.15313837699209373);
  return z * odd + w * even;
}

/** Splits the number as 2^exponent * (1 + f), with 1 + f between the square roots of a half and of two. */
function logOfRegister(): void {
  const x = register.getFloat64(0, true);
  if (!(x > 0 && x < Number.POSITIVE_INFINITY)) {
    register.setFloat64(0, x === 0 ? Number.NEGATIVE_INFINITY : x > 0 ? x : Number.NaN, true);
    return;
  }
  const subnormalShift = x < 2.2250738585072014e-308 ? 54 : 0;
  if (subnormalShift > 0) register.setFloat64(0, x * 2 ** 54, true);

  const high = register.getInt32(HIGH, true);
  const fraction = high & 0xfffff;
  const halvings = (fraction + 0x95f64) >>> 20;
  const exponent = (high >> 20) - 1023 - subnormalShift + halvings;
  register.setInt32(HIGH, fraction | ((1023 - halvings) << 20), true);
  const f = register.getFloat64(0, true) - 1;

  const s = f / (2 + f);
  const low = exponent * LN2_LOW;
  let shortfall: number;
  if (((fraction + 2) & 0xfffff) < 3) {
    shortfall = f * f * (0.5 - (1 / 3) * f) - low;
  } else if (fraction >= 0x6147a && fraction <= 0x6b851) {
    // Where f is largest, taking out its square first loses less to rounding.
    const halfSquare = 0.5 * f * f;
    shortfall = halfSquare - (s * (halfSquare + series(s)) + low);
  } else {
    shortfall = s * (f - series(s)) - low;
  }
  register.setFloat64(0, exponent * LN2_HIGH - (shortfall - f), true);
}

/** The natural logarithm. Unlike `Math.log`, it gives the same bits on every engine. */
export function log(x: number): number {
  register.setFloat64(0, x, true);
  logOfRegister();
  return register.getFloat64(0, true);
}
