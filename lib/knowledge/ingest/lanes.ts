/** One document is read while another is embedded and a third is stored. */
const LANES = 3;

/** Works through documents a few at a time. After a failure, those under way finish and no more are begun. */
export async function inLanes<Item>(items: Item[], work: (item: Item) => Promise<void>): Promise<void> {
  const waiting = items.values();
  const failures: unknown[] = [];
  async function lane(): Promise<void> {
    for (const item of waiting) if (failures.length === 0) await work(item).catch((error) => failures.push(error));
  }
  await Promise.all(Array.from({ length: LANES }, lane));
  if (failures.length > 0) throw failures[0];
}
