import chiSquareQuantile from '@stdlib/stats-base-dists-chisquare-quantile';
import gaussianCdf from '@stdlib/stats-base-dists-normal-cdf';

/** The chance that one check fails a perfect generator. Seeds are fixed, so a check that passes always passes. */
export const FALSE_ALARM = 1e-5;

/** The two-sided normal bound for that rate. */
export const Z_LIMIT = Math.sqrt(chiSquareQuantile(1 - FALSE_ALARM, 1));

export const normalCdf = (z) => gaussianCdf(z, 0, 1);

export const times = (count, draw) => Array.from({ length: count }, (_, i) => draw(i));

/** Pearson's statistic over its critical value: below 1 passes. `bins` are indexes into `shares`. */
export function chiSquare(bins, shares) {
  const counts = shares.map(() => 0);
  for (const bin of bins) {
    if (!(shares[bin] > 0)) return Number.POSITIVE_INFINITY;
    counts[bin]++;
  }
  const total = shares.reduce((sum, share) => sum + share);
  let statistic = 0;
  shares.forEach((share, bin) => {
    const expected = (bins.length * share) / total;
    if (share > 0) statistic += (counts[bin] - expected) ** 2 / expected;
  });
  return statistic / chiSquareQuantile(1 - FALSE_ALARM, shares.filter((share) => share > 0).length - 1);
}

export const evenShares = (count) => Array(count).fill(1);

/** The Kolmogorov-Smirnov distance over its Dvoretzky-Kiefer-Wolfowitz bound: below 1 passes. */
export function kolmogorov(values, cdf = (x) => x) {
  const sorted = Float64Array.from(values).sort();
  let distance = 0;
  sorted.forEach((value, i) => {
    const share = cdf(value);
    distance = Math.max(distance, share - i / sorted.length, (i + 1) / sorted.length - share);
  });
  return distance / Math.sqrt(Math.log(2 / FALSE_ALARM) / (2 * sorted.length));
}

/** Tests pairs of fractions for independence, on a 16 by 16 grid: below 1 passes. */
export function dependence(pairs) {
  return chiSquare(
    pairs.map(([a, b]) => 16 * Math.floor(16 * a) + Math.floor(16 * b)),
    evenShares(256),
  );
}
