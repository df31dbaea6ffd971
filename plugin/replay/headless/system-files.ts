import { readFileSync } from 'node:fs';

/** A file of Linux's /proc or /sys. It is empty on other systems, and for a process that has gone. */
export function readSystemFile(path: string): string {
  try {
    return readFileSync(path, 'utf8').trim();
  } catch {
    return '';
  }
}
