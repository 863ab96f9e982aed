import { deleteFacts, type Fact, findNearestFacts, listFacts, saveFact } from '../../../db/queries/memory.ts';
import { statedFacts, topicOf } from '../../language/english/stated-facts.ts';
import type { ModelsContext } from '../../models/index.ts';

export interface CustomerVisit {
  customerId: string;
  conversationId: string;
}

/** "I own the X300" takes the place of "I own the X200". */
const STORING = { replacesAbove: 0.75, kept: 50 };
/** The floor is low, since "my battery" is far from "I own the X200". A later step decides whether a fact bears on the question. */
const RECALL = { limit: 5, floor: 0 };

export async function rememberFacts(app: ModelsContext, visit: CustomerVisit, message: string): Promise<void> {
  const texts = statedFacts(message);
  if (texts.length === 0) return;
  const vectors = await app.relevance.embed(texts, 'question');
  for (const [index, text] of texts.entries()) {
    const topic = topicOf(text);
    for (const earlier of topic ? await listFacts(app.db, visit.customerId) : [])
      if (topicOf(earlier.text) === topic) await deleteFacts(app.db, visit.customerId, earlier.id);
    await saveFact(app.db, { ...visit, text, vector: vectors[index]!, createdAt: app.now() }, STORING);
  }
}

/** What this customer said in earlier conversations that is nearest in meaning, the nearest last. */
export async function recallFacts(app: ModelsContext, visit: CustomerVisit, message: string): Promise<string[]> {
  const [vector] = await app.relevance.embed([message], 'question');
  const nearest = await findNearestFacts(app.db, { ...visit, vector: vector!, limit: RECALL.limit });
  return nearest
    .filter(({ cosine }) => cosine > RECALL.floor)
    .map(({ text }) => text)
    .reverse();
}

export const getFacts = (app: ModelsContext, customerId: string): Promise<Fact[]> => listFacts(app.db, customerId);

/** One fact, or with no `id` all of the customer's. */
export const forgetFacts = (app: ModelsContext, customerId: string, id?: string): Promise<void> =>
  deleteFacts(app.db, customerId, id);
