import PQueue from 'p-queue';

/** One document is read while another is embedded and a third is stored. */
const LANES = 3;

/** Works through documents a few at a time. After a failure, those under way finish and no more are begun. */
export async function inLanes<Item>(items: Item[], work: (item: Item) => Promise<void>): Promise<void> {
  const queue = new PQueue({ concurrency: LANES });
  try {
    await queue.addAll(items.map((item) => () => work(item).catch(abandonRest)));
  } finally {
    await queue.onIdle();
  }

  function abandonRest(error: unknown): never {
    queue.clear();
    throw error;
  }
}
