/** "page 2" or "pages 2, 4–6", from numbers in order. */
export function pageList(pages: number[]): string {
  const runs: number[][] = [];
  for (const page of new Set(pages)) {
    if (runs.at(-1)?.at(-1) === page - 1) runs.at(-1)!.push(page);
    else runs.push([page]);
  }
  const ranges = runs.map((run) => (run.length > 2 ? `${run[0]}–${run.at(-1)}` : run.join(', ')));
  return `${runs.flat().length === 1 ? 'page' : 'pages'} ${ranges.join(', ')}`;
}

/** The warning for pages that were left out, if any were. */
export function skipped(kind: string, pages: number[], advice: string): string[] {
  if (pages.length === 0) return [];
  return [`${kind} ${pageList(pages)} ${new Set(pages).size === 1 ? 'was' : 'were'} skipped. ${advice}`];
}
