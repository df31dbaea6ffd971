import { Rng } from '../../random/rng.js';
import type { Stream } from '../../random/stream.js';
import { cell, element } from '../dom.js';

const MOST_ROWS = 200;

/** The tree of streams, with each one's position and the words that it drew since the last frame. */
export class StreamTree {
  readonly element: HTMLTableElement = element(
    'table',
    'width:100%;margin-top:8px;border-collapse:collapse;font:inherit;color:inherit',
  );
  #lastPositions: Map<Stream, number> = new Map();
  #shown = '';

  update(rng: Rng): void {
    const top = Rng.streamOf('inspect', rng);
    const topDepth = top.location.length;
    const positions = new Map<Stream, number>();
    top.walk((stream) => positions.set(stream, stream.position));
    const isNewTree = !this.#lastPositions.has(top);
    const rows = [...positions].slice(0, MOST_ROWS).map(([stream, position]) => ({
      name: String(stream.name ?? 'root'),
      depth: stream.location.length - topDepth,
      position,
      drawn: isNewTree ? 0 : position - (this.#lastPositions.get(stream) ?? 0),
    }));
    this.#lastPositions = positions;

    const shown = JSON.stringify([rows, positions.size]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    this.element.replaceChildren(
      element('tr', 'color:#98a0c0', cell('stream', ''), cell('position'), cell('this frame')),
      ...rows.map(({ name, depth, position, drawn }) =>
        element(
          'tr',
          drawn === 0 ? '' : 'color:#ffd166',
          cell(name, `padding-left:${3 + 12 * depth}px`),
          cell(String(position)),
          cell(String(drawn)),
        ),
      ),
      positions.size > MOST_ROWS ? element('tr', '', cell(`and ${positions.size - MOST_ROWS} more`, '')) : '',
    );
  }
}
