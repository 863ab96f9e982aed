import { cache } from 'react';
import { runningFootnote } from '@/lib/app/running.ts';
import { type Brand, loadBrand } from '@/lib/settings/brand.ts';

/** Read once for each page that is rendered. */
export const currentBrand: () => Promise<Brand> = cache(() => loadBrand(runningFootnote()));
