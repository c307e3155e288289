import { formatRatio } from '@solverbench/analysis/views';

/** A score with a bar of its inverse: the best entry's is full, and one that costs twice as much gets half. */
export function ScoreBar({ score }: { score: number | null }) {
  if (score === null) return <span class="muted">–</span>;
  return (
    <span class="score">
      <span>{formatRatio(score)}×</span>
      <span class="bar">
        <span class={score === 1 ? 'best' : undefined} style={{ width: `${100 / score}%` }} />
      </span>
    </span>
  );
}
