import { describeFinding } from '@solverbench/analysis';
import { html } from 'hono/html';
import type { Regression } from '../regressions/read.ts';
import { describeRegression } from './alert.ts';

// Links are relative, since a server behind a proxy does not know its public address.
const PAGE = '/#/regressions';

const updatedAt = ({ openedAt, closedAt }: Regression) => closedAt ?? openedAt;

/** The template escapes every value, and HTML's escapes for text are XML's too. */
function entryOf(regression: Regression) {
  const { id, status, note, openedAt } = regression;
  return html`<entry>
<id>urn:solverbench:regression:${id}</id>
<title>${status === 'open' ? '' : `[${status}] `}${describeFinding(regression)}</title>
<link href="${PAGE}/${id}"/>
<category term="${status}"/>
<published>${openedAt}</published>
<updated>${updatedAt(regression)}</updated>
<summary>${describeRegression(regression)}${note ? ` Accepted: ${note}` : ''}</summary>
</entry>
`;
}

/** An RFC 4287 feed with one entry for each regression. */
export function atomFeed(regressions: readonly Regression[]): string {
  const feed = html`<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
<id>urn:solverbench:regressions</id>
<title>solverbench regressions</title>
<author><name>solverbench</name></author>
<link rel="self" href="/api/v1/regressions.atom"/>
<link href="${PAGE}"/>
<updated>${regressions.map(updatedAt).sort().at(-1) ?? new Date(0).toISOString()}</updated>
${regressions.map(entryOf)}</feed>
`;
  // A name has no control character, but may have one of the two others that XML forbids.
  return `${feed}`.replace(/[\ufffe\uffff]/g, '\ufffd');
}
