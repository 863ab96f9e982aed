import { cache } from 'react';
import { runningFootnote } from '@/lib/runtime/index.ts';
import { type Brand, loadBrand } from '@/lib/platform/index.ts';

/** Read once for each page that is rendered. */
export const currentBrand: () => Promise<Brand> = cache(() => loadBrand(runningFootnote()));
