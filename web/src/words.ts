import { formatFigure } from '@solverbench/analysis/views';

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;

export const figureOrDash = (value: number | null | undefined, digits?: number): string =>
  value === null || value === undefined ? '–' : formatFigure(value, digits);

export const formatDay = (time: string): string => new Date(time).toLocaleDateString('en-GB', { dateStyle: 'medium' });

export const formatMoment = (time: string): string =>
  new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

const SYMBOLS: Readonly<Record<string, string>> = { '^T': 'ᵀ', '^2': '²', '<=': '≤', '>=': '≥', '`': '' };

/** Descriptions are written for a terminal too, where mathematics is plain ASCII. */
export const withSymbols = (text: string): string => text.replace(/\^[T2]\b(?!\.\d)|[<>]=|`/g, (sign) => SYMBOLS[sign]);

export const firstSentence = (text: string): string => text.split(/(?<=\.) (?=[A-Z])/)[0];

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `normalResidual` becomes "Normal residual". */
export const spelledOut = (name: string): string =>
  capitalized(name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));

/** What each kind of dataset is called, and what belongs to it. */
const KINDS: Readonly<Record<string, readonly [name: string, meaning: string]>> = {
  'shape tall': ['tall', 'more rows than columns'],
  'shape square': ['square', 'as many rows as columns'],
  'shape wide': ['wide', 'more columns than rows'],
  'size small': ['small', 'under 10,000 nonzeros'],
  'size medium': ['medium-sized', '10,000 to 100,000 nonzeros'],
  'size large': ['large', '100,000 nonzeros or more'],
  'condition well': ['well-conditioned', 'condition number under 100'],
  'condition moderate': ['moderately conditioned', 'condition number from 100 to 100,000'],
  'condition ill': ['ill-conditioned', 'condition number of 100,000 or more'],
};

export const kindName = (facet: string, value: string): string => KINDS[`${facet} ${value}`]?.[0] ?? value;
export const kindMeaning = (facet: string, value: string): string | undefined => KINDS[`${facet} ${value}`]?.[1];

export const matches = (search: string, ...texts: (string | null | undefined)[]): boolean =>
  texts.join(' ').toLowerCase().includes(search.trim().toLowerCase());
