export const MOST_LISTED = 100;

/** The message of an error that stands for several problems. */
export function summaryOf(problems: readonly string[]): string {
  if (problems.length === 1) return problems[0];
  const listed = problems.slice(0, MOST_LISTED);
  if (problems.length > MOST_LISTED) listed.push(`and ${problems.length - MOST_LISTED} more`);
  return `${problems.length} problems:\n- ${listed.join('\n- ')}`;
}
