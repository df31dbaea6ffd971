import { availableParallelism } from 'node:os';
import { badArgument } from '../../common/arguments.js';
import { readSystemFile } from './system-files.js';

const VARIABLE = 'PHASER_TWISTER_PROCESSES';
/** A warm process takes about 150 MB, and grows with its game. The caller needs some too. */
const MIB_A_PROCESS = 384;
const MOST_MIB_TO_KEEP = 768;

const readControlFile = (name: string): string => readSystemFile(`/sys/fs/cgroup/${name}`);
/** Node gives 0, or an enormous number, where there is no limit. */
const allowedMebibytes = (): number => (process.constrainedMemory() || Infinity) / 2 ** 20;

/** Node ignores a container's CPU quota before 22.12, so that is read from its control group, of version 2 or 1. */
export function containerLimit(read = readControlFile, mebibytes: number = allowedMebibytes()): number {
  const cpu = read('cpu.max') || `${read('cpu/cpu.cfs_quota_us')} ${read('cpu/cpu.cfs_period_us')}`;
  const [quota, period] = cpu.split(' ');
  const limits = [Number(quota) / Number(period), mebibytes / MIB_A_PROCESS].filter((limit) => limit > 0);
  return Math.max(1, Math.floor(Math.min(...limits)));
}

/** The most processes that verify at once. */
export function processLimit(): number {
  const setting = process.env[VARIABLE];
  if (!setting) return Math.min(availableParallelism(), containerLimit());
  if (!/^[1-9]\d{0,3}$/.test(setting))
    throw badArgument(VARIABLE, 'set it to a whole number from 1 to 9999', setting, true);
  return Number(setting);
}

/** A process grows with each run. A third of its share of a container is left for its next run, and for the caller. */
export const mostMebibytesToKeep = (): number =>
  Math.min(MOST_MIB_TO_KEEP, ((2 / 3) * allowedMebibytes()) / processLimit());
