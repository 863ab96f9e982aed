/** What every reader gives to the one splitter. All text is plain, with no markup. */
export type Block = (
  | { kind: 'heading'; level: number; text: string }
  | { kind: 'paragraph'; text: string }
  /** One entry of a list. `number` is set in a numbered one. */
  | { kind: 'item'; text: string; number?: number }
  | { kind: 'table'; header: string[]; rows: string[][] }
  | { kind: 'code'; text: string }
) & { page?: number };

export interface ReadDocument {
  mediaType: string;
  /** The title that the file gives itself. */
  title?: string;
  blocks: Block[];
  warnings: string[];
}
