import type { Page, Regression, Schedule } from '@solverbench/platform';
import { getFresh, isCopy, list } from '../../api/client.ts';
import { useLoaded } from '../../api/use-loaded.ts';
import { Chips } from '../../components/controls.tsx';
import { Heading, Section } from '../../components/layout.tsx';
import { Pager, pagePath } from '../../components/pager.tsx';
import { Loaded, Tag } from '../../components/states.tsx';
import { column, Table } from '../../components/table.tsx';
import { link, type Route, setQuery } from '../../route.ts';
import { capitalized, formatDay, formatMoment } from '../../words.ts';
import { changeText, releaseText } from './findings.ts';

const STATUS_CHOICES = ['all', 'open', 'fixed', 'accepted'].map((value) => ({ value, text: capitalized(value) }));

export const RegressionStatus = ({ status }: Regression) => (
  <Tag status={status === 'open' ? 'regression' : status}>{status}</Tag>
);

const placeOf = ({ id, entry, dataset }: Regression) => (
  <a href={link(['regressions', id])}>
    {entry} on {dataset}
  </a>
);

const REGRESSION_COLUMNS = [
  column('Cell', placeOf, 'name'),
  column<Regression>('Change', changeText),
  column('Status', RegressionStatus),
  column<Regression>('First seen in', ({ release }) => releaseText(release), 'extra muted'),
  column<Regression>('Opened', ({ openedAt }) => formatDay(openedAt), 'number extra'),
];

function lastRunOf({ lastTick }: Schedule) {
  if (!lastTick) return 'none yet';
  const { run, dueAt, review, status } = lastTick;
  return (
    <>
      <Tag status={review?.verdict ?? status} />{' '}
      {run ? <a href={link(['runs', run])}>{formatMoment(dueAt)}</a> : formatMoment(dueAt)}
    </>
  );
}

function nextRunOf({ paused, overdue, nextAt }: Schedule) {
  if (overdue) return <Tag status="missed">overdue</Tag>;
  return paused || !nextAt ? 'paused' : formatMoment(nextAt);
}

const SCHEDULE_COLUMNS = [
  column<Schedule>('Schedule', ({ id }) => id, 'name'),
  column<Schedule>('Suite', ({ suite }) => suite, 'extra'),
  column<Schedule>('When', ({ cron, timeZone }) => <code>{`${cron} ${timeZone}`}</code>, 'extra'),
  column('Last run', lastRunOf),
  column('Next run', nextRunOf),
  column<Schedule>('Open', ({ openRegressions }) => openRegressions, 'number'),
];

export function RegressionsPage({ query }: Route) {
  const status = query.get('status');
  const path = pagePath('/regressions', query, status ? { status } : {});
  const page = useLoaded(path, () => getFresh<Page<Regression>>(path));
  const schedules = useLoaded('schedules', () => list<Schedule>('/schedules'));
  const pick = (value: string) => setQuery({ status: value === 'all' ? null : value, after: null });
  return (
    <>
      <Heading title="Regressions">
        <p class="lede">
          Scheduled runs are compared with a baseline, cell by cell. Work is counted and not timed, so a change here is
          a change in the code, never noise. {!isCopy && <a href="/api/v1/regressions.atom">Atom feed</a>}
        </p>
      </Heading>
      <Section
        title="Found"
        tools={<Chips isSwitch label="Show" choices={STATUS_CHOICES} chosen={[status ?? 'all']} onPick={pick} />}
      >
        <Loaded from={page}>
          {({ items, next }) => (
            <>
              <Table
                label="Regressions"
                columns={REGRESSION_COLUMNS}
                rows={items.filter((each) => !status || each.status === status)}
              />
              <Pager next={next} query={query} />
            </>
          )}
        </Loaded>
      </Section>
      <Section title="Schedules">
        <Loaded from={schedules}>
          {(rows) => (
            <Table
              label="Schedules"
              columns={SCHEDULE_COLUMNS}
              rows={rows}
              empty="Nothing is scheduled, so nothing is being watched."
            />
          )}
        </Loaded>
      </Section>
    </>
  );
}
