import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';

interface HeadingProps {
  readonly title: string;
  /** The pages above this one, as text and address. */
  readonly trail?: readonly (readonly [string, string])[];
  readonly children?: ComponentChildren;
}

/** Opens a page, and names its tab. */
export function Heading({ title, trail, children }: HeadingProps) {
  useEffect(() => {
    document.title = `${title} · solverbench`;
  }, [title]);
  return (
    <div class="heading">
      {trail && (
        <nav class="trail" aria-label="Pages above">
          {trail.map(([text, href]) => (
            <a key={href} href={href}>
              {text}
            </a>
          ))}
        </nav>
      )}
      <h1>{title}</h1>
      {children}
    </div>
  );
}

interface SectionProps {
  readonly title: string;
  /** How to read it. */
  readonly hint?: ComponentChildren;
  readonly tools?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Section({ title, hint, tools, children }: SectionProps) {
  return (
    <section>
      <div class="section-head">
        <h2>{title}</h2>
        {tools && <div class="tools">{tools}</div>}
      </div>
      {hint && <p class="hint">{hint}</p>}
      {children}
    </section>
  );
}

export type Fact = readonly [name: string, value: ComponentChildren];

/** Names and values, in a list or as a row of large figures. One without a value is left out. */
export function Facts({ facts, as = 'facts' }: { facts: readonly Fact[]; as?: 'facts' | 'headline-figures' }) {
  return (
    <dl class={as}>
      {facts
        .filter(([, value]) => value !== undefined && value !== null && value !== false)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

/** What may be wider than a phone scrolls by itself, also by keyboard. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y: the arrow keys scroll only what has the focus, and a fieldset would not shrink
    <div class="scroller" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}

export function Code({ text, label, wraps = true }: { text: string; label: string; wraps?: boolean }) {
  const [outcome, setOutcome] = useState<{ text: string; word: string }>();
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome({ text, word: 'Copied' });
    } catch {
      setOutcome({ text, word: 'Copy it by hand' });
    }
  };
  const block = <pre class={wraps ? 'wraps' : undefined}>{text}</pre>;
  return (
    <div class="code">
      {wraps ? block : <Scroller label={label}>{block}</Scroller>}
      <button type="button" class="small" onClick={copy} title={label} aria-live="polite">
        {outcome?.text === text ? outcome.word : 'Copy'}
      </button>
    </div>
  );
}
