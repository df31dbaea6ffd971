import { printParseErrorCode, visit } from 'jsonc-parser';
import { describe } from '../../common/arguments.js';
import { LIMITS, tooManyEntries } from '../rules/limits.js';
import { LootError, type Problems } from '../rules/problems.js';

/** A real file nests seven deep. */
const MAX_DEPTH = 32;

/** Unlike `JSON.parse`, allows comments and trailing commas, gives the line of a mistake, and notices a repeated key. */
export function readJson(text: string, problems: Problems): unknown {
  const top: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [top];
  let [key, tables, entries, parts] = ['', 0, 0, 0];

  const add = (value: unknown): void => {
    const holder = open[open.length - 1];
    // Counted here, as ten million of either would fill the heap. Tables are three deep, and entries five.
    if ((open.length === 3 ? ++tables : open.length === 5 ? ++entries : 0) > LIMITS.entries) throw tooManyEntries();
    if (Array.isArray(holder)) holder.push(value);
    else holder[key] = value;
  };
  const begin = (holder: unknown[] | Record<string, unknown>): void => {
    if (open.length > MAX_DEPTH) throw new LootError([`the JSON nests more than ${MAX_DEPTH} deep`]);
    if (++parts > LIMITS.parts) throw new LootError([`the JSON has more than the limit of ${LIMITS.parts} objects`]);
    add(holder);
    open.push(holder);
  };

  visit(
    text,
    {
      // With no prototype, `__proto__` is an ordinary key.
      onObjectBegin: () => begin(Object.create(null)),
      onArrayBegin: () => begin([]),
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onLiteralValue: add,
      onObjectProperty(name, _offset, _length, line) {
        if (name in open[open.length - 1]) problems.add(`line ${line + 1}`, `${describe(name)} is given twice`);
        key = name;
      },
      onError(code, _offset, _length, line, column) {
        const cause = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
        throw new LootError([`line ${line + 1}, column ${column + 1}: the file is not valid JSON (${cause})`]);
      },
    },
    { allowTrailingComma: true },
  );
  return top[0];
}
