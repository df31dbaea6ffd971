/** A source of words that gives these, in order, for branches that real seeds almost never reach. */
export function scripted(...words) {
  return {
    bits53() {
      return (this.int32() >>> 5) * 2 ** 26 + (this.int32() >>> 6);
    },
    int32() {
      if (words.length === 0) throw new Error('The script has run out of words');
      return words.shift() | 0;
    },
  };
}
