import { hash } from 'node:crypto';
import { fileTypeFromBuffer } from 'file-type';
import { deleteSetting, getSetting, putSetting } from '../../../db/queries/settings.ts';
import { FootnoteError } from '../../common/index.ts';
import type { PlatformContext } from '../context.ts';

export const MAX_LOGO_BYTES = 1024 * 1024;
const LOGO_TYPES = ['image/png', 'image/jpeg', 'image/webp', 'image/gif', 'image/svg+xml'];

async function mediaTypeOf(bytes: Buffer): Promise<string> {
  const sniffed = (await fileTypeFromBuffer(bytes).catch(() => undefined))?.mime;
  if (sniffed && LOGO_TYPES.includes(sniffed)) return sniffed;
  if (/^\s*</.test(bytes.toString('utf8', 0, 100)) && bytes.includes('<svg')) return 'image/svg+xml';
  throw new FootnoteError('unsupported', 'A logo must be a PNG, JPEG, WebP, GIF or SVG image.');
}

export async function saveLogo(app: PlatformContext, bytes: Buffer): Promise<void> {
  const mediaType = await mediaTypeOf(bytes);
  await app.db.transaction(async (tx) => {
    await putSetting(tx, 'logo', { mediaType, base64: bytes.toString('base64') });
    await putSetting(tx, 'logoVersion', `v${hash('sha256', bytes).slice(0, 12)}`);
  });
}

export async function removeLogo(app: PlatformContext): Promise<void> {
  await deleteSetting(app.db, 'logoVersion');
  await deleteSetting(app.db, 'logo');
}

export async function loadLogo(app: PlatformContext): Promise<{ mediaType: string; bytes: Buffer<ArrayBuffer> }> {
  const logo = (await getSetting(app.db, 'logo')) as { mediaType: string; base64: string } | undefined;
  if (!logo) throw new FootnoteError('not_found', 'No logo is set. Add one in the console, under Settings.');
  return { mediaType: logo.mediaType, bytes: Buffer.from(logo.base64, 'base64') };
}

/** The address changes with the image, so a browser may keep it. */
export async function logoPath(app: PlatformContext): Promise<string | null> {
  const version = await getSetting(app.db, 'logoVersion');
  return version ? `/logo?${version}` : null;
}
