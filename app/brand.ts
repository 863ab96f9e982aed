import { cache } from 'react';
import { type Brand, loadBrand } from '@/lib/platform/index.ts';
import { runningFootnote } from '@/lib/runtime/index.ts';

/** Read once for each page that is rendered. */
export const currentBrand: () => Promise<Brand> = cache(() => loadBrand(runningFootnote()));
