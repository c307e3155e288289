import { type Chart, seriesStyle } from '@solverbench/analysis/views';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useLoaded } from '../api/use-loaded.ts';
import { download } from './controls.tsx';
import { Empty, Failure } from './states.tsx';

export function Swatch({ index, isDot }: { index: number; isDot?: boolean }) {
  const { colour, dash } = seriesStyle(index);
  return (
    <svg class="swatch" width="22" height="8" aria-hidden="true">
      {isDot ? (
        <circle cx="17" cy="4" r="4" fill={colour} />
      ) : (
        <path d="M0 4h22" stroke={colour} stroke-width="2.5" stroke-dasharray={dash} />
      )}
    </svg>
  );
}

/** A plot as wide as its place, with its legend and a button that saves it under `name`. */
export function ChartFigure({ chart, name }: { chart: Chart; name: string }) {
  const place = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const { value: library, error } = useLoaded('draw', () => import('@solverbench/analysis/draw'));
  const isEmpty = chart.series.every(({ points }) => points.length === 0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    if (place.current) observer.observe(place.current);
    return () => observer.disconnect();
  }, [isEmpty]);
  useLayoutEffect(() => {
    if (!library || width === 0) return;
    place.current?.replaceChildren(library.drawChart(chart, { document, width, hasTips: true }));
  }, [library, chart, width]);

  if (error) return <Failure error={error} retry={() => location.reload()} />;
  if (isEmpty) return <Empty>There is nothing to plot.</Empty>;
  const save = () => library && download(`${name}.svg`, 'image/svg+xml', library.chartFile(chart, document));
  return (
    <figure class="chart">
      <div ref={place} class="plot" />
      <figcaption>
        {chart.series.map((series, index) => (
          <span key={series.name}>
            <Swatch index={index} isDot={chart.mark === 'dot'} />
            {series.name}
            {series.points.length === 0 && <small> (none)</small>}
          </span>
        ))}
        <button type="button" class="small" onClick={save} aria-label={`Save as SVG: ${chart.title}`}>
          SVG
        </button>
      </figcaption>
    </figure>
  );
}
