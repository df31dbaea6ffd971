import type { Rows } from '../rules/compile.js';

/** A file once read, whatever its form, and not yet checked. */
export interface Source {
  definition: unknown;
  rows?: Rows;
  ignoredColumns?: string[];
}
