import type { PageSigns } from '../../../db/schema/jobs.ts';
import { type Address, isChronicle, readAddress, type VersionStep } from './address.ts';

interface Page extends Address {
  /** A page is taken to exist from its first link until the site says otherwise, so an outage promotes no old twin. */
  isMissing?: boolean;
  signs?: PageSigns;
  canonical?: Address;
}

interface Version {
  step: VersionStep;
  /** By what follows the step. */
  pages: Map<string, { page: Page; step: VersionStep }[]>;
  read: { page: Page; step: VersionStep }[];
}

/** Every month's archive and every list has a page 2, so these make no twins. */
const SAYS_NOTHING = /^(?:(?:page|\d+)(?:\/|$))*$/;

function isLater({ order: a }: VersionStep, { order: b }: VersionStep): boolean {
  const at = [...a, ...b].findIndex((_, index) => a[index] !== b[index]);
  return at >= 0 && (a[at] ?? -1) > (b[at] ?? -1);
}

const haveOneTitle = (a: Page, b: Page): boolean =>
  Boolean(a.signs?.titles?.length) && String(a.signs?.titles) === String(b.signs?.titles);

/**
 * Tells old versions of documentation from the current one, by all that a crawl has seen so far. A version is judged
 * as a whole, so a page that only an old version has goes with it. A verdict can change until the crawl ends.
 */
export class Versions {
  readonly #pages = new Map<string, Page>();
  readonly #byKey = new Map<string, Page[]>();
  readonly #families = new Map<string, Map<string, Version>>();
  readonly #verdicts = new Map<Version | VersionStep, boolean>();
  readonly #start: string;
  /** The versions that staff named, in the start address or the path. */
  readonly #chosen: VersionStep[];
  #isFinal = false;

  constructor(start: string, path = '/') {
    this.#start = start;
    this.#chosen = [new URL(start).origin + path, start].flatMap((url) => readAddress(url).steps);
  }

  add(url: string): void {
    if (this.#pages.has(url)) return;
    const page = readAddress(url);
    this.#pages.set(url, page);
    this.#byKey.set(page.key, [...(this.#byKey.get(page.key) ?? []), page]);
    for (const step of page.steps) {
      const family = this.#families.get(step.family) ?? new Map<string, Version>();
      const version: Version = family.get(step.name) ?? { step, pages: new Map(), read: [] };
      version.pages.set(step.rest, [...(version.pages.get(step.rest) ?? []), { page, step }]);
      this.#families.set(step.family, family.set(step.name, version));
    }
    this.#verdicts.clear();
  }

  /** Without signs, there is no page at the address. */
  record(url: string, signs?: PageSigns): void {
    this.add(url);
    const canonical = signs?.canonical ? readAddress(signs.canonical) : undefined;
    const page = Object.assign(this.#pages.get(url)!, { signs, canonical, isMissing: !signs });
    if (signs) for (const step of page.steps) this.#versionOf(step)!.read.push({ page, step });
    this.#verdicts.clear();
  }

  /** No more will be learnt, so no verdict waits for it. */
  conclude(): void {
    this.#isFinal = true;
    this.#verdicts.clear();
  }

  /** Whether pages that are yet to be found could change the verdict on this one. */
  isInDoubt(url: string): boolean {
    const { steps } = this.#pages.get(url)!;
    return steps.length > 0 ? steps.some((step) => !this.#isChosen(step)) : this.#chosen.some(isParticular);
  }

  /** If the page is of another version than the one to read, the key of the page that would stand for it. */
  replacementOf(url: string): string | undefined {
    const page = this.#pages.get(url)!;
    const old = page.steps.find((step) => this.#remembered(this.#versionOf(step)!, (it) => this.#isOld(it)));
    if (old) return old.unversioned;
    return this.#saysItIsOld(page) || this.#chosen.some((step) => this.#displaces(step, page))
      ? readAddress(this.#start).key
      : undefined;
  }

  #remembered<Key extends Version | VersionStep>(key: Key, judge: (key: Key) => boolean): boolean {
    if (!this.#verdicts.has(key)) this.#verdicts.set(key, judge(key));
    return this.#verdicts.get(key)!;
  }

  #versionOf = ({ family, name }: VersionStep): Version | undefined => this.#families.get(family)?.get(name);
  #isChosen = (step: VersionStep): boolean =>
    this.#chosen.some(({ family, name }) => family === step.family && name === step.name);
  #pagesAt = (key: string): Page[] =>
    (this.#byKey.get(key) ?? []).filter((page) => !page.isMissing && !this.#saysItIsOld(page));

  /** For a page with no version to be judged with. A notice that the start page has too is no news to staff. */
  #saysItIsOld(page: Page): boolean {
    if (!page.signs?.isOutdated || this.#pages.get(this.#start)?.signs?.isOutdated) return false;
    return page.steps.every((step) => step.kind === 'doubtful' && !this.#isChosen(step)) && !isChronicle(page);
  }

  #isOld(version: Version): boolean {
    const { step } = version;
    if (this.#isChosen(step)) return false;
    const family = [...this.#families.get(step.family)!.values()];
    const hasUnversioned = this.#hasUnversionedTwins(version);
    // A notice that every version carries tells none from another.
    const heedsNotices = family.length === 1 || hasUnversioned || !family.every((other) => this.#disowns(other));
    const isDisowned = (other: Version): boolean => heedsNotices && this.#disowns(other);
    if (isDisowned(version) || (hasUnversioned && step.kind !== 'current')) return true;
    return family.some((rival) => {
      // A folder named 12 is a version only beside one named "current", or beside a manual that staff chose.
      const isDoubtful = step.kind === 'doubtful' || rival.step.kind === 'doubtful';
      if (isDoubtful && rival.step.kind !== 'current' && !this.#isChosenManual(rival)) return false;
      if (!this.#isChosen(rival.step) && (!isLater(rival.step, step) || isDisowned(rival))) return false;
      const twinsOf = ({ rest }: VersionStep): Page[] =>
        (rival.pages.get(rest) ?? []).map(({ page }) => page).filter(({ isMissing }) => !isMissing);
      const { twins, size } = countTwins(version, twinsOf);
      if (!['number', 'current'].includes(step.kind)) return twins > 0 && 2 * twins >= size;
      // Two versions whose pages were all renamed still have a front page each.
      return (
        twins > 0 ||
        (size > 1 && rival.pages.size > 1 && version.pages.has('') && twinsOf({ ...step, rest: '' }).length > 0)
      );
    });
  }

  /** Staff chose a folder such as /docs/15, and it has too many pages to be one article's. */
  #isChosenManual = (version: Version): boolean =>
    this.#isChosen(version.step) && version.pages.size > 5 && !version.read.some(({ page }) => isChronicle(page));

  /** Most of its pages carry a notice, or name a twin in another version as the real page. */
  #disowns({ read }: Version): boolean {
    const disowned = read.filter(({ page, step }) => {
      const [isOutdated, named] = [page.signs?.isOutdated, page.canonical];
      if (SAYS_NOTHING.test(step.rest)) return isOutdated && !isChronicle(page);
      if (isOutdated || !named || named.key === page.key || this.#pagesAt(named.key).length === 0) return isOutdated;
      return named.key === step.unversioned || named.steps.some((twin) => twin.unversioned === step.unversioned);
    });
    return 2 * disowned.length > read.length;
  }

  /** One stray twin must not cost a site its only version, so it takes a share, once a page has shown the version's menu. */
  #hasUnversionedTwins(version: Version): boolean {
    const { kind } = version.step;
    if (kind === 'doubtful' || (version.read.length === 0 && !this.#isFinal)) return false;
    const { twins, size } = countTwins(version, ({ unversioned }) => this.#pagesAt(unversioned));
    return twins > 0 && (kind === 'likely' ? 2 * twins >= size : twins >= 5 || 5 * twins >= size);
  }

  /** When staff chose 1.0, the pages with no version beside it are another version too. */
  #displaces(chosen: VersionStep, { key, steps }: Page): boolean {
    const version = this.#versionOf(chosen);
    if (!version || !isParticular(chosen) || steps.some(({ family }) => family === chosen.family)) return false;
    const isBeside = chosen.family.startsWith('?')
      ? version.pages.has(`/${key}`)
      : chosen.family
        ? key.startsWith(`${chosen.family}/`)
        : version.pages.has(key);
    return isBeside && this.#remembered(chosen, () => this.#hasUnversionedTwins(version));
  }
}

const isParticular = ({ kind }: VersionStep): boolean => kind === 'number' || kind === 'likely';

/** Where the step ends the address, as in release notes, a twin must also have the same title. */
function countTwins(version: Version, twinsOf: (step: VersionStep) => Page[]): { twins: number; size: number } {
  let [twins, size] = [0, 0];
  for (const [rest, entries] of version.pages) {
    const { page, step } = entries.find((entry) => !entry.page.isMissing) ?? {};
    if (!page || !step) continue;
    const hasTwin = twinsOf(step).some(
      (twin) => !SAYS_NOTHING.test(rest) || (version.pages.size === 1 && haveOneTitle(page, twin)),
    );
    if (hasTwin) twins++;
    if (hasTwin || !SAYS_NOTHING.test(rest) || step.kind === 'number') size++;
  }
  return { twins, size };
}
