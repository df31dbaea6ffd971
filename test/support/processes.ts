import { readdirSync } from 'node:fs';
import { readSystemFile } from '../../plugin/replay/headless/system-files.ts';

/** The ids of a process's children, on Linux. */
export const childrenOf = (parent) =>
  readdirSync('/proc')
    .filter(Number)
    .filter((id) => readSystemFile(`/proc/${id}/status`).includes(`\nPPid:\t${parent}\n`))
    .map(Number);
