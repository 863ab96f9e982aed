'use client';

import { createContext, type ReactNode, use } from 'react';
import type { Locale } from './phrases/choose.ts';
import type { Phrases } from './phrases/en.ts';
import { fill } from './phrases/text.ts';

export type Say = (phrase: keyof Phrases, values?: Record<string, string | number>) => string;

const LocaleContext = createContext<Locale | undefined>(undefined);

/** Around every page. The console's is English. */
export function LocaleProvider({ locale, children }: { locale: Locale; children: ReactNode }): ReactNode {
  return <LocaleContext value={locale}>{children}</LocaleContext>;
}

export const useLocale = (): Locale => use(LocaleContext)!;

export function useSay(): Say {
  const { phrases } = useLocale();
  return (phrase, values) => fill(phrases[phrase], values);
}

const baseOf = (tag: string): string => tag.split('-')[0]!;

/** Gives the name of a source's language, in the page's, when it is not the one that the customer wrote. */
export function useOtherLanguage(customers?: string | null): (language?: string) => string | undefined {
  const { tag } = useLocale();
  return (language) =>
    language && customers && baseOf(language) !== baseOf(customers)
      ? new Intl.DisplayNames(tag, { type: 'language' }).of(baseOf(language))
      : undefined;
}
