import { formatFigure } from '@solverbench/analysis/views';
import type { StoredResult } from '@solverbench/platform';
import { useState } from 'preact/hooks';
import { Section } from '../../components/layout.tsx';
import { Raster } from '../../components/raster.tsx';
import { Empty, Loaded } from '../../components/states.tsx';
import type { Rerun } from '../../worker/tasks.ts';
import { useRerun } from '../../worker/use-task.ts';

/** About a second on a phone. A dearer cell waits until the reader asks. */
const MOST_WORK_UNASKED = 2e9;

const largest = (values: Float64Array) => values.reduce((most, value) => Math.max(most, value), 0);

function Pictures({ rows, cols, truth, answer }: NonNullable<Rerun['pictures']>) {
  const error = truth.map((value, k) => Math.abs(answer[k] - value));
  const pictures = [
    { label: 'True image', values: truth, white: largest(truth) },
    { label: 'Reconstruction', values: answer, white: largest(truth) },
    { label: `Difference (white is ${formatFigure(largest(error), 2)})`, values: error, white: largest(error) },
  ];
  return (
    <div class="pictures">
      {pictures.map(({ label, values, white }) => {
        const grey = (row: number, col: number) => {
          const level = (255 * values[col * rows + row]) / (white || 1);
          return [level, level, level, 255] as const;
        };
        return (
          <figure key={label}>
            <div class="picture" style={{ aspectRatio: `${cols} / ${rows}` }}>
              <Raster rows={rows} cols={cols} label={label} colourAt={grey} />
            </div>
            <figcaption>{label}</figcaption>
          </figure>
        );
      })}
    </div>
  );
}

function Rerunning({ stored }: { stored: StoredResult }) {
  return (
    <Loaded from={useRerun(stored.key, stored.spec)}>
      {({ pictures }) => (pictures ? <Pictures {...pictures} /> : <Empty>The method gave no answer.</Empty>)}
    </Loaded>
  );
}

export function Reconstruction({ stored }: { stored: StoredResult }) {
  const [isWanted, setWanted] = useState(stored.result.work <= MOST_WORK_UNASKED);
  return (
    <Section
      title="Reconstruction"
      hint="Computed in your browser by rerunning the cell. The first two pictures share one grey scale."
    >
      {isWanted ? (
        <Rerunning stored={stored} />
      ) : (
        <button type="button" onClick={() => setWanted(true)}>
          Reconstruct the image
        </button>
      )}
    </Section>
  );
}
