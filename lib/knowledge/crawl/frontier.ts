import type { PageSigns, SiteScope } from '../../../db/schema/jobs.ts';
import { readAddress } from './address.ts';
import type { SiteMap } from './discover.ts';
import { MAX_ADDRESSES, type Reason } from './report.ts';
import { matches, whyOutOfScope } from './scope.ts';
import { Versions } from './versions.ts';

/** The start page's language, that language for other countries, and other languages. Each has two turns. */
const TURNS = 6;

const partsOf = (tag: string): string[] => tag.trim().toLowerCase().split(/[-_]/);

/** Which addresses a crawl has met, which of them it wants, and in what order. */
export class Frontier {
  /** The language that is read first. */
  language?: string;
  /** The addresses that were ruled out, and why. */
  readonly leftOut = new Map<string, Reason>();
  readonly versions: Versions;
  /** Those that are wanted, and not yet handed out. */
  readonly waiting = new Set<string>();
  readonly #map: SiteMap;
  readonly #scope: SiteScope;
  readonly #met = new Set<string>();
  readonly #turns = Array.from({ length: TURNS }, () => new Set<string>());
  readonly #languages = new Map<string, string>();
  /** Judged old when their turn came. They get another if the verdict changes. */
  readonly #parked = new Set<string>();
  #lastTurn = 0;

  constructor(map: SiteMap, scope: SiteScope) {
    this.#map = map;
    this.#scope = scope;
    this.versions = new Versions(map.start, scope.path);
  }

  add(link: string): void {
    const url = this.#map.pageAt(link);
    if (!url || this.#met.has(url) || this.#met.size >= MAX_ADDRESSES) return;
    this.#met.add(url);
    const reason = this.#map.isAllowed(url) ? whyOutOfScope(this.#scope, url) : 'robots';
    if (reason) this.leftOut.set(url, reason);
    else this.versions.add(url);
    // The start page is read for its links. So is any page, when patterns alone say what is wanted.
    const leadsOn = url === this.#map.start || (reason === 'outside' && !this.#scope.path && this.#map.followsLinks);
    if (!reason || leadsOn) this.putBack(url);
  }

  putBack(url: string): void {
    this.waiting.add(url);
    this.#turns[0]!.add(url);
  }

  /** A page's own word on its language goes before that of others. */
  learnLanguages(url: string, { language, translations = {} }: PageSigns): void {
    for (const [other, tag] of Object.entries(translations))
      if (!this.#languages.has(other)) this.#languages.set(other, tag);
    if (language) this.#languages.set(url, language);
  }

  /** Whether the page has proved to belong to a later turn than the one that it was read in. */
  isEarly(url: string): boolean {
    return this.#turnOf(url) > this.#lastTurn;
  }

  /** Only a pattern that singles a version out brings it back: /docs/1.0/* does, and /docs/* does not. */
  isOld(url: string): boolean {
    const replacement = this.leftOut.has(url) ? undefined : this.versions.replacementOf(url);
    if (replacement === undefined) return false;
    const { locale } = readAddress(url);
    const others = [
      `/${replacement}`,
      url.replace(/[^/=]*\d[^/&]*/g, '-'),
      ...(locale ? [`/${locale}/${replacement}`] : []),
    ];
    return !this.#scope.include?.some(
      (pattern) => matches(url, pattern) && !others.some((other) => other !== url && matches(other, pattern)),
    );
  }

  next(): string | undefined {
    for (let turn = 0; turn <= TURNS; turn++) {
      if (turn > this.#lastTurn && this.#unpark()) turn = 0;
      for (const url of this.#turns[turn] ?? []) {
        this.#turns[turn]!.delete(url);
        if (!this.waiting.has(url)) continue;
        const due = this.#turnOf(url);
        if (due > turn) this.#turns[due]!.add(url);
        else if (this.isOld(url)) this.#parked.add(url);
        else {
          this.#lastTurn = turn;
          return url;
        }
      }
    }
    return undefined;
  }

  #unpark(): boolean {
    const revived = [...this.#parked].filter((url) => !this.isOld(url));
    for (const url of revived) {
      this.#parked.delete(url);
      this.#turns[0]!.add(url);
    }
    return revived.length > 0;
  }

  #turnOf(url: string): number {
    if (url === this.#map.start) return 0;
    const tag = readAddress(url).locale ?? this.#languages.get(url);
    const [[language, region], [wanted, wantedRegion]] = [partsOf(tag ?? ''), partsOf(this.language ?? '')];
    const isAbroad = region && wantedRegion && region !== wantedRegion;
    const distance = language && wanted && language !== wanted ? 2 : isAbroad ? 1 : 0;
    return 2 * distance + Number(this.leftOut.has(url));
  }
}
