export const MOST_LISTED = 100;

/** The message of an error that stands for several problems. */
export function summaryOf(problems: readonly string[]): string {
  if (problems.length === 1) return problems[0];
  const listed = problems.slice(0, MOST_LISTED);
  if (problems.length > MOST_LISTED) listed.push(`and ${problems.length - MOST_LISTED} more`);
  return `${problems.length} problems:\n- ${listed.join('\n- ')}`;
}

export class ProblemsError extends Error {
  /** Every problem found, each naming its place: a table, entry and row, or a room and its cell as the editor shows it. */
  readonly problems: readonly string[];

  constructor(problems: readonly string[]) {
    super(summaryOf(problems));
    this.problems = problems;
  }
}
