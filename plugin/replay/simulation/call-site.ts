/** Deep enough to get out of a nested loot roll. */
const FRAMES_NEEDED = 40;

/** The `file:line:column` that ends a line of a stack trace, in V8's form or in that of Firefox and Safari. */
const LOCATION = /(?:\(|^\s*at (?!.*\()|^[^ ]*?@)(.+:\d+:\d+)\)?$/;

/**
 * Where game code made the current call. To be called straight from the wrapper that intercepted it.
 * Frames of this package and of other libraries are passed over, unless a bundler has made them one file with the game.
 */
export function callSite(): string {
  const limits = Error as { stackTraceLimit?: number };
  const { stackTraceLimit } = limits;
  limits.stackTraceLimit = FRAMES_NEEDED;
  const { stack = '' } = new Error();
  limits.stackTraceLimit = stackTraceLimit;

  const [here = '', _wrapper, ...callers] = stack.split('\n').flatMap((line) => LOCATION.exec(line)?.[1] ?? []);
  const ours = here.replace(/(replay[\\/]simulation[\\/]call-site\.\w+)?(\?.*)?:\d+:\d+$/, '');
  const isLibrary = (location: string): boolean =>
    location.startsWith(ours) || /node_modules|^node:|phaser(\.\w+)*\.js/.test(location);
  return callers.find((location) => !isLibrary(location)) ?? callers[0] ?? 'an unknown place';
}
