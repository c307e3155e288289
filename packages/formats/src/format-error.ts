import { InputError } from './input-error.ts';

/** A file cannot be read. The message gives the cause, after the line (from 1) where that is known. */
export class FormatError extends InputError {
  override readonly name: string = 'FormatError';
  readonly line: number | undefined;
  /** The cause alone, without the line or the archive member. */
  readonly reason: string;

  constructor(reason: string, line?: number, member?: string) {
    const place = [member, line && `line ${line}`].filter(Boolean).join(', ');
    super(place ? `${place}: ${reason}` : reason);
    this.line = line;
    this.reason = reason;
  }
}

/** Quotes a file's own text for a message: short, and without control characters that a terminal would obey. */
export function quote(text: string): string {
  const shown = text.length > 60 ? `${text.slice(0, 60)}...` : text;
  return `"${shown.replace(/\p{C}/gu, '?')}"`;
}
