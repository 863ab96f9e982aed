import { posix } from 'node:path';
import { FootnoteError } from '../../../common/index.ts';
import type { ReadDocument } from '../structure.ts';
import type { ZipEntry } from '../zip.ts';
import { type Consumer, parseXml, type Xml } from './xml.ts';

export interface Relationship {
  /** The last word of its type, such as `slide` or `styles`. */
  type: string;
  /** A path in the package, or an address outside it. */
  target: string;
}

export type Relationships = Map<string, Relationship>;

export interface OfficeDocument extends ReadDocument {
  /** The paths of the pictures that are shown, in order. Without it, all of the package's are. */
  pictures?: string[];
  /** Slides that show nothing but pictures. */
  pictureSlides?: { page: number; paths: string[] }[];
}

/** The parts of an Office file, and the links between them. */
export class OfficePackage {
  readonly #entries: Map<string, ZipEntry>;

  constructor(entries: ZipEntry[]) {
    this.#entries = new Map(entries.map((entry) => [entry.name.replace(/^\//, '').toLowerCase(), entry]));
  }

  async xml(path: string | undefined, consume?: Consumer): Promise<Xml> {
    const bytes = await this.#entries.get(path?.toLowerCase() ?? '')?.read();
    if (!bytes)
      throw new FootnoteError(
        'corrupt',
        `A part of this file is missing (${path ?? 'unnamed'}). Save it again and retry.`,
      );
    const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
    return parseXml(new TextDecoder(encoding).decode(bytes), consume);
  }

  async optionalXml(path: string | undefined, consume?: Consumer): Promise<Xml | undefined> {
    return path && this.#entries.has(path.toLowerCase()) ? this.xml(path, consume) : undefined;
  }

  /** The empty path stands for the package itself. */
  async relationshipsOf(path: string): Promise<Relationships> {
    const folder = posix.dirname(path);
    const list = await this.optionalXml(posix.join(folder, '_rels', `${posix.basename(path)}.rels`));
    return new Map(
      list?.children.map(({ attributes: { Id = '', Type = '', Target = '', TargetMode } }) => [
        Id,
        {
          type: posix.basename(Type),
          target:
            TargetMode === 'External' ? Target : posix.resolve('/', folder, Target.replaceAll('\\', '/')).slice(1),
        },
      ]),
    );
  }
}

export function targetOfType(relationships: Relationships, type: string): string | undefined {
  return [...relationships.values()].find((relationship) => relationship.type === type)?.target;
}
