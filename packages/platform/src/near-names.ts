import { distance } from 'fastest-levenshtein';

/** " Did you mean a or b?", or nothing if no candidate is near. A candidate's group is left out of the comparison. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const last = (text: string) => text.slice(text.lastIndexOf('/') + 1).toLowerCase();
  const wanted = last(name);
  const near = [...new Set(candidates)]
    .map((candidate) => ({ candidate, edits: distance(wanted, last(candidate)) }))
    .filter(({ edits }) => edits <= Math.max(2, wanted.length / 4))
    .sort((a, b) => a.edits - b.edits)
    .slice(0, 3);
  return near.length > 0 ? ` Did you mean ${near.map(({ candidate }) => candidate).join(' or ')}?` : '';
}
