import fc from 'fast-check';
import * as twister from 'phaser-twister/core';
import { describe, expect, it } from 'vitest';
import { play, stepsArbitrary } from '../support/mixed-calls.js';

const { Mt19937, Rng, ShuffleBag, SnapshotError } = twister;
const steps = stepsArbitrary(fc);

it.each([
  ['JSON text', JSON.stringify],
  ['structuredClone', structuredClone],
  ['nothing', (snapshot) => snapshot],
])('repeats whatever followed a snapshot that went through %s', (_, store) => {
  fc.assert(
    fc.property(steps, steps, steps, fc.constantFrom([], ['a']), (before, after, detour, path) => {
      const root = new Rng('property');
      const top = path.length === 0 ? root : root.stream(path[0]);
      play(twister, root, before);
      const stored = store(top.snapshot());
      const clone = top.clone();
      const expected = play(twister, top, after);

      for (let round = 0; round < 2; round++) {
        play(twister, root, detour);
        top.restore(stored);
        expect(top.equals(clone)).toBe(true);
        expect(play(twister, top, after)).toEqual(expected);
      }
      expect(play(twister, Rng.fromSnapshot(stored), after)).toEqual(expected);
      expect(play(twister, clone, after)).toEqual(expected);
    }),
    { seed: 3, numRuns: 200 },
  );
});

it('holds the second half of a Gaussian pair', () => {
  const rng = new Rng(1);
  rng.gaussian();
  const restored = Rng.fromSnapshot(JSON.stringify(rng.snapshot()));
  expect(restored.gaussian()).toBe(rng.gaussian());
  expect(restored.position).toBe(rng.position);
});

it('adopts the seed, and rewinds streams that were first used later', () => {
  const rng = new Rng('other');
  const late = rng.stream('late');
  late.float();
  rng.restore(new Rng('saved').snapshot());
  expect(rng.seed).toBe('saved');
  expect(late.float()).toBe(new Rng('saved').stream('late').float());
});

it.each([1e8, Number.MAX_SAFE_INTEGER])('restores position %d', (position) => {
  const [rng, engine] = [new Rng(4), new Mt19937(4)];
  rng.skip(position);
  engine.skip(position);
  const restored = Rng.fromSnapshot(JSON.stringify(rng.snapshot()));
  for (let i = 0; i < 700; i++) expect(restored.uint32()).toBe(engine.uint32());
});

it('takes under 200 bytes for one stream, and under 60 plus its name for each further one', () => {
  const rng = new Rng('amber-fox');
  const sizeAfterUsing = (stream) => {
    stream.gaussian();
    stream.skip(2 ** 52);
    return JSON.stringify(rng.snapshot()).length;
  };
  const first = sizeAfterUsing(rng);
  expect(first).toBeLessThan(200);
  expect(sizeAfterUsing(rng.stream('loot')) - first).toBeLessThan(60 + 'loot'.length);
});

it('does not depend on the order in which streams were made', () => {
  const [forward, backward] = [
    ['a', 'b'],
    ['b', 'unused', 'a'],
  ].map((names) => {
    const rng = new Rng(1);
    for (const name of names) rng.stream(name).skip(name === 'unused' ? 0 : 1);
    return rng.snapshot();
  });
  expect(forward).toEqual(backward);
});

it('tells generators apart by seed, position, cached Gaussian, child and table memory', () => {
  const changes = [
    (rng) => rng.reseed(2),
    (rng) => rng.float(),
    (rng) => rng.gaussian(),
    (rng) => rng.stream('a').float(),
  ];
  for (const change of changes) {
    const rng = new Rng(1);
    rng.gaussian();
    const before = rng.clone();
    change(rng);
    expect(rng.equals(before)).toBe(false);
  }
  const [remembering, plain] = [new Rng(1), new Rng(1)];
  new ShuffleBag('bag', [1, 2]).pick(remembering);
  plain.skip(remembering.position);
  expect(remembering.equals(plain)).toBe(false);
});

describe('with a busy generator', () => {
  const rng = new Rng('busy');
  play(twister, rng, [
    [[], 'gaussian'],
    [['a'], 'bag'],
    [['b'], 'reseed'],
    [['b', 1], 'float'],
  ]);
  const text = JSON.stringify(rng.snapshot());

  function expectRefusal(snapshot, cause = /^Cannot restore this snapshot: /) {
    expect(() => rng.restore(snapshot)).toThrow(SnapshotError);
    expect(() => rng.restore(snapshot)).toThrow(cause);
    expect(JSON.stringify(rng.snapshot())).toBe(text);
  }

  it('is frozen all the way down', () => {
    const isFrozen = (value) =>
      Object.isFrozen(value) && (typeof value !== 'object' || Object.values(value ?? {}).every(isFrozen));
    expect(isFrozen(rng.snapshot())).toBe(true);
  });

  it('refuses every truncation', () => {
    for (let length = 0; length < text.length; length++) expectRefusal(text.slice(0, length));
  });

  it('refuses every edit of one value', () => {
    const snapshot = JSON.parse(text);
    const editEach = (holder) => {
      for (const [key, value] of Object.entries(holder)) {
        for (const edit of [undefined, 'edited', -1, 77, { seed: 1 }, [7]]) {
          holder[key] = edit;
          expectRefusal(snapshot);
        }
        holder[key] = value;
        if (value && typeof value === 'object') editEach(value);
      }
    };
    editEach(snapshot);
  });

  it('refuses a newer version, and things that are no snapshot', () => {
    expectRefusal({ ...JSON.parse(text), version: 2 }, /version 2, from a newer/);
    for (const other of [null, undefined, 5, [], {}, 'null']) expectRefusal(other);
  });

  it('says when a snapshot belongs to another level of the tree', () => {
    expectRefusal(rng.stream('a').snapshot(), /taken from the stream a/);
    expect(() => rng.stream('a').restore(text)).toThrow(/rng\.root\.restore/);
  });

  it('refuses endless nesting', () => {
    const nested = `${'["a",0,null,null,['.repeat(2000)}${']]'.repeat(2000)}`;
    expectRefusal(`{"version":1,"seed":1,"path":[],"stream":${nested},"check":0}`, /nests more than/);
  });
});
