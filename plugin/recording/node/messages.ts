import type { VerifierPort } from '../page/verifier-port.js';

export interface Job {
  page: string;
  replay: string;
  tickRate: number | undefined;
}

export type Outcome = Parameters<VerifierPort['end']>[0];

/** A run's process sends one of these. Its progress goes to its standard output, which works even in a hang. */
export type Report = { outcome: Outcome } | { refusal: string } | { failure: string };
