/** What makes a path absolute: a scheme with its host, a drive, or a slash. */
const ROOT = /^(?:[a-z][\w+.-]+:\/\/[^/]*\/?|\/\/[^/]*\/?|[a-z]:\/|\/)/i;

/** A query follows an extension. Any other question mark is part of a name. */
const withoutQuery = (path: string): string => path.replace(/(\.\w+)\?.*/s, '$1').replaceAll('\\', '/');

/** Where a file means by `reference`, with `.` and `..` resolved. */
export function pathFrom(file: string, reference: string): string {
  if (reference.startsWith('data:')) return reference;
  const target = reference.replaceAll('\\', '/');
  const from = withoutQuery(file);
  const joined = ROOT.test(target) ? target : from.slice(0, from.lastIndexOf('/') + 1) + target;
  const root = ROOT.exec(joined)?.[0] ?? '';
  const parts: string[] = [];
  for (const part of joined.slice(root.length).split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return root + parts.join('/');
}

/** A file's name, without folder or extension. */
export function nameOfFile(path: string): string {
  const plain = withoutQuery(path);
  return plain.slice(plain.lastIndexOf('/') + 1).replace(/(.)\.[^.]*$/s, '$1');
}
