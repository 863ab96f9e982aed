export interface Budget {
  count: number;
  ms: number;
}

/** Works through the items in order until the budget is spent. There is a result for each item reached. */
export async function within<Item, Result>(
  { count, ms }: Budget,
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const deadline = performance.now() + ms;
  const results: Result[] = [];
  for (const item of items.slice(0, count)) {
    if (performance.now() > deadline) break;
    results.push(await work(item));
  }
  return results;
}
