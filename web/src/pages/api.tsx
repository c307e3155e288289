import { get, isCopy } from '../api/client.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { Code, Facts, Heading, Section } from '../components/layout.tsx';
import { Loaded, Tag } from '../components/states.tsx';
import { column, Table } from '../components/table.tsx';
import { type Route, setQuery, toggled } from '../route.ts';
import { capitalized } from '../words.ts';
import { type Schema, typeText } from './api-types.ts';

interface Parameter {
  readonly name: string;
  readonly in: string;
  readonly required?: boolean;
  readonly description?: string;
  readonly schema: Schema;
}

interface Body {
  readonly description?: string;
  readonly content?: Readonly<Record<string, { readonly schema?: Schema }>>;
}

interface Operation {
  readonly summary?: string;
  readonly security?: readonly unknown[];
  readonly parameters?: readonly Parameter[];
  readonly requestBody?: Body;
  readonly responses: Readonly<Record<string, Body>>;
}

interface OpenApi {
  readonly paths: Readonly<Record<string, Readonly<Record<string, Operation>>>>;
  readonly components: { readonly schemas: Readonly<Record<string, Schema>> };
}

const PARAMETER_COLUMNS = [
  column<Parameter>('Parameter', ({ name }) => name, 'entry'),
  column<Parameter>('In', (parameter) => `${parameter.in}${parameter.required ? ', required' : ''}`, 'muted'),
  column<Parameter>(
    'Type',
    ({ schema }) => typeText(schema) + (schema.default === undefined ? '' : `, by default ${schema.default}`),
  ),
  column<Parameter>('Meaning', ({ description }) => description),
];

function BodyType({ title, body }: { title: string; body: Body }) {
  return Object.entries(body.content ?? { nothing: {} }).map(([type, { schema }]) => (
    <div key={type}>
      <p class="meta">{`${title} (${type}). ${body.description ?? ''}`}</p>
      {schema && type.endsWith('json') && <Code label={title} text={typeText(schema)} wraps={false} />}
    </div>
  ));
}

function OperationDetails({ operation: { parameters = [], requestBody, responses } }: { operation: Operation }) {
  return (
    <>
      {parameters.length > 0 && <Table label="Parameters" columns={PARAMETER_COLUMNS} rows={parameters} />}
      {requestBody && <BodyType title="Request" body={requestBody} />}
      {Object.entries(responses)
        .filter(([status]) => status !== 'default')
        .map(([status, body]) => (
          <BodyType key={status} title={`Answer ${status}`} body={body} />
        ))}
    </>
  );
}

function Reference({ document: { paths, components }, query }: { document: OpenApi; query: URLSearchParams }) {
  const opened = query.getAll('open');
  const toggle = (name: string) => (event: Event) => {
    if ((event.currentTarget as HTMLDetailsElement).open !== opened.includes(name))
      setQuery({ open: toggled(opened, name) }, 'replaceState');
  };
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      name: `${method.toUpperCase()} ${path}`,
      resource: path.split('/')[1],
      operation,
    })),
  );
  return (
    <>
      {[...new Set(operations.map(({ resource }) => resource))].map((resource) => (
        <Section key={resource} title={capitalized(resource)}>
          {operations
            .filter((each) => each.resource === resource)
            .map(({ name, operation }) => (
              <details key={name} class="operation" open={opened.includes(name)} onToggle={toggle(name)}>
                <summary>
                  <code>{name}</code> <span class="aside">{operation.summary}</span>{' '}
                  {operation.security && <Tag status="token" />}
                </summary>
                {opened.includes(name) && <OperationDetails operation={operation} />}
              </details>
            ))}
        </Section>
      ))}
      <Section title="Types">
        {Object.entries(components.schemas).map(([name, schema]) => (
          <details key={name} class="operation" open={opened.includes(name)} onToggle={toggle(name)}>
            <summary class="entry">{name}</summary>
            {opened.includes(name) && <Code label={name} text={typeText(schema)} wraps={false} />}
          </details>
        ))}
      </Section>
    </>
  );
}

export function ApiPage({ query }: Route) {
  return (
    <>
      <Heading title="API">
        <p class="lede">
          Everything on this site comes from these routes. Reading needs no account, and any web page may read.
        </p>
      </Heading>
      <Facts
        facts={[
          ['Address', isCopy ? '/api/v1 on a running server. This copy has none.' : `${location.origin}/api/v1`],
          ['Lists', 'A list answers with items and next. Pass next as after for the following page.'],
          ['Caching', 'Answers carry an ETag. Send it as If-None-Match to get 304 while nothing has changed.'],
          ['Writing', 'Send the header Authorization: Bearer TOKEN.'],
          ['Errors', 'RFC 9457 problem details, with the cause in detail.'],
          ['OpenAPI', !isCopy && <a href="/api/v1/openapi.json">openapi.json</a>],
        ]}
      />
      <Loaded from={useLoaded('api', () => get<OpenApi>('/openapi.json'))}>
        {(document) => <Reference document={document} query={query} />}
      </Loaded>
    </>
  );
}
