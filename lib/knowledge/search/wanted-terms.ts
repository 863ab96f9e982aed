import type { TermStatistics } from '../../../db/queries/keyword-index.ts';
import type { WantedTerm } from '../../../db/queries/keyword-search.ts';
import { sum } from '../../common/index.ts';

/** What one search may read for each probe, whatever the size of the index. */
const POSTINGS_PER_PROBE = 9000;

export function rarity({ textCount, counts }: TermStatistics, term: string): number {
  const count = counts[term] ?? 0;
  return Math.log(1 + (textCount - count + 0.5) / (count + 0.5));
}

/**
 * Weighs the probes' terms, and shares the postings that may be read among them by weight.
 * What a rare term does not need goes to the commoner ones.
 */
export function wantedTerms(
  probes: Map<string, number>[],
  statistics: TermStatistics,
  budget = POSTINGS_PER_PROBE * probes.length,
): WantedTerm[] {
  const known = [...new Set(probes.flatMap((probe) => [...probe.keys()]))]
    .filter((term) => statistics.counts[term])
    .map((term) => {
      const weights = probes.map((probe) => (probe.get(term) ?? 0) * rarity(statistics, term));
      return { term, weights, count: statistics.counts[term]!, claim: sum(weights) };
    })
    .sort((a, b) => a.count / a.claim - b.count / b.claim);
  return known.map(({ term, weights, count, claim }, index) => {
    const share = Math.ceil((budget * claim) / sum(known.slice(index).map((rest) => rest.claim)));
    budget -= Math.min(count, share);
    return count <= share ? { term, weights } : { term, weights, depth: Math.max(share, 1) };
  });
}
