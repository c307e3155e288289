import { setQuery } from '../route.ts';

export interface Choice {
  readonly value: string;
  readonly text?: string;
  readonly count?: number;
  readonly meaning?: string;
}

interface ChipsProps {
  readonly label: string;
  readonly choices: readonly Choice[];
  readonly chosen: readonly string[];
  readonly onPick: (value: string) => void;
  /** Drawn as one bar, for a choice of exactly one. */
  readonly isSwitch?: boolean;
}

export function Chips({ label, choices, chosen, onPick, isSwitch }: ChipsProps) {
  return (
    // biome-ignore lint/a11y/useSemanticElements: a legend cannot sit in a flex row
    <div class="control" role="group" aria-label={label}>
      <span class="label">{label}</span>
      <div class={isSwitch ? 'switch' : 'chips'}>
        {choices.map(({ value, text = value, count, meaning }) => (
          <button
            key={value}
            type="button"
            title={meaning}
            aria-pressed={chosen.includes(value)}
            onClick={() => onPick(value)}
          >
            {text}
            {count !== undefined && <small>{count}</small>}
          </button>
        ))}
      </div>
    </div>
  );
}

interface SelectProps {
  readonly label: string;
  readonly choices: readonly (Choice | string)[];
  readonly value: string;
  readonly onPick: (value: string) => void;
}

export function Select({ label, choices, value, onPick }: SelectProps) {
  const options = choices.map((choice) => (typeof choice === 'string' ? { value: choice } : choice) as Choice);
  return (
    <label class="control">
      <span class="label">{label}</span>
      <select aria-label={label} value={value} onChange={(event) => onPick(event.currentTarget.value)}>
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.text ?? option.value}
          </option>
        ))}
      </select>
    </label>
  );
}

/** Keeps its text in the URL, as `q`. */
export function Search({ query }: { query: URLSearchParams }) {
  return (
    <label class="control">
      <span class="label">Search</span>
      <input
        type="search"
        value={query.get('q') ?? ''}
        onInput={(event) => setQuery({ q: event.currentTarget.value || null }, 'replaceState')}
      />
    </label>
  );
}

export function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
