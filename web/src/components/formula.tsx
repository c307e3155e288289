import katex from 'katex';
import 'katex/dist/katex.min.css';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** TeX may come from a stranger, so what it can expand to is bounded. */
const OPTIONS = { trust: false, strict: false, maxSize: 20, maxExpand: 500 } as const;

/** Undefined if any part is not valid TeX. */
function typeset(parts: readonly string[], style: string): HTMLElement[] | undefined {
  try {
    return parts.map((part) => {
      const element = document.createElement('span');
      katex.render(style + part, element, OPTIONS);
      return element;
    });
  } catch {
    return undefined;
  }
}

/** Typeset mathematics, which breaks over lines first between its equations. TeX that is not valid shows as written. */
export function Formula({ tex, isLarge }: { tex: string; isLarge?: boolean }) {
  const place = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const style = isLarge ? '\\displaystyle ' : '';
    place.current?.replaceChildren(...(typeset(tex.split('\\qquad'), style) ?? typeset([tex], style) ?? [tex]));
  }, [tex, isLarge]);
  return <span ref={place} class={isLarge ? 'formula large' : 'formula'} />;
}
