import type { Viewport } from 'next';
import type { ReactNode } from 'react';
import { LocaleProvider } from '@/components/chat/locale.tsx';
import { directionOf } from '@/components/chat/phrases/text.ts';
import { paletteCss } from '@/lib/api/index.ts';
import { DEFAULT_COLOUR } from '@/lib/platform/index.ts';
import { currentBrand } from './brand.ts';
import { currentLocale } from './locale.ts';
import './globals.css';

export const dynamic = 'force-dynamic';
export const viewport: Viewport = { colorScheme: 'light dark', interactiveWidget: 'resizes-content' };

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  // With the database away, the error page must still render.
  const { colour = DEFAULT_COLOUR, logo } = (await currentBrand().catch(() => undefined)) ?? {};
  const locale = await currentLocale();
  return (
    <html lang={locale.tag} dir={directionOf(locale.tag)}>
      <body className="bg-page font-sans text-ink antialiased">
        <link rel="icon" href={logo ?? '/icon.svg'} />
        {colour !== DEFAULT_COLOUR && <style>{paletteCss(colour)}</style>}
        <LocaleProvider locale={locale}>{children}</LocaleProvider>
      </body>
    </html>
  );
}
