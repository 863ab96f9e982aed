import { type Canvas, createCanvas, loadImage } from '@napi-rs/canvas';
import { imageSize } from 'image-size';
import { FootnoteError, MAX_PICTURE_PIXELS } from '../../../common/index.ts';
import { PICTURE_TOO_LARGE } from '../pictures.ts';
import type { ImageBlock } from '../structure.ts';
import { tiffFrom, tiffPagesOf } from '../tiff.ts';
import { engineFor } from './engine.ts';
import type { OcrSettings } from './languages.ts';

const VISION_LONG_SIDE = 1600;
const DAMAGED = 'This picture is damaged. Save it again as PNG or JPEG.';
const ODD_TIFF = 'This TIFF is damaged, or compressed with JPEG or ZIP. Save it with LZW, or as PDF or PNG.';

/** The decoder takes the whole process down on a file that ends before its first pixel. */
function reachesPixels({ bytes, mediaType }: ImageBlock): boolean {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (mediaType === 'image/png') return file.includes('IDAT');
  if (mediaType === 'image/jpeg') return file.includes('ffda', 0, 'hex');
  return mediaType !== 'image/webp' || file.length >= file.readUInt32LE(4);
}

export async function pngOf(image: ImageBlock, settings: OcrSettings): Promise<Uint8Array> {
  // The asynchronous encoder crashes the process if the canvas is collected meanwhile.
  return (await canvasOf(image, VISION_LONG_SIDE, settings)).encodeSync('png');
}

/** A picture as it is shown, turned as its EXIF data says. One that has more than `longSide` squared pixels is scaled down. */
export async function canvasOf(image: ImageBlock, longSide: number, settings: OcrSettings): Promise<Canvas> {
  const isTiff = image.mediaType === 'image/tiff';
  try {
    if (image.mediaType === 'application/pdf')
      return await (await import('../pdf/scans.ts')).renderScan(image, longSide);
    const page = isTiff ? tiffPagesOf(image.bytes)[(image.frame ?? 1) - 1]! : undefined;
    const { width, height } = page ?? imageSize(image.bytes);
    if (width * height > MAX_PICTURE_PIXELS) throw new FootnoteError('too_large', PICTURE_TOO_LARGE);
    if (!reachesPixels(image)) throw new FootnoteError('corrupt', DAMAGED);
    const picture = await loadImage(
      page ? await (await engineFor(settings)).pngOf(tiffFrom(image.bytes, page)) : image.bytes,
    );
    const scale = Math.min(1, longSide / Math.sqrt(picture.width * picture.height));
    const canvas = createCanvas(Math.ceil(picture.width * scale), Math.ceil(picture.height * scale));
    const context = canvas.getContext('2d');
    context.imageSmoothingQuality = 'high';
    context.drawImage(picture, 0, 0, canvas.width, canvas.height);
    return canvas;
  } catch (cause) {
    if (cause instanceof FootnoteError) throw cause;
    throw new FootnoteError('corrupt', isTiff ? ODD_TIFF : DAMAGED, { cause });
  }
}
