import { Rng } from './rng.js';

/** For work that calls the game's own functions: if it throws, the stream goes back to where it was. */
export function allOrNothing<T>(call: string, rng: Rng, work: () => T): T {
  const stream = Rng.streamOf(call, rng);
  const { spare } = stream;
  const bookmark = stream.bookmark();
  try {
    return work();
  } catch (error) {
    stream.seek(bookmark);
    stream.spare = spare;
    throw error;
  }
}
