import type { Viewport } from 'next';
import type { ReactNode } from 'react';
import { paletteCss } from '@/lib/api/index.ts';
import { DEFAULT_COLOUR } from '@/lib/platform/index.ts';
import { currentBrand } from './brand.ts';
import './globals.css';

export const dynamic = 'force-dynamic';
export const viewport: Viewport = { colorScheme: 'light dark', interactiveWidget: 'resizes-content' };

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  // With the database away, the error page must still render.
  const { colour = DEFAULT_COLOUR, logo } = (await currentBrand().catch(() => undefined)) ?? {};
  return (
    <html lang="en">
      <body className="bg-page font-sans text-ink antialiased">
        <link rel="icon" href={logo ?? '/icon.svg'} />
        {colour !== DEFAULT_COLOUR && <style>{paletteCss(colour)}</style>}
        {children}
      </body>
    </html>
  );
}
