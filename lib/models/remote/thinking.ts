/** The steps by which the output limit is raised for a model's thinking. */
const ROOMS = [2000, 8000];
/** Families whose templates are known to open the thought themselves. */
const OMITS_OPENING_TAG = /(?:^|[^a-z\d])r1\b|qwq|think|reason/i;

/** What is known of how a model thinks. It only grows, until the next start. */
export class Thinking {
  /** Whether its text is taken for a thought until a closing tag comes. */
  omitsOpeningTag: boolean;
  /** Tokens added to the output limit, so that thinking does not use up the reply's. */
  room = 0;

  constructor(modelId: string) {
    this.omitsOpeningTag = OMITS_OPENING_TAG.test(modelId);
  }

  makeRoomFor(tokens: number): void {
    if (tokens > this.room) this.room = ROOMS.find((room) => room >= tokens) ?? ROOMS.at(-1)!;
  }
}
