import type { TokenLimit } from '../models/types.ts';
import { serve } from '../process/serve.ts';
import { type FileToParse, parseFile } from './parse.ts';
import { tokenBudget } from './token-budget.ts';

const methods = {
  parse: ({ file, limit }: { file: FileToParse; limit: TokenLimit }) => parseFile(file, tokenBudget(limit)),
};

export type ParserMethods = typeof methods;

serve(methods);
