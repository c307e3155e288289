import katex from 'katex';
import 'katex/dist/katex.min.css';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** TeX may come from a stranger, so what it can expand to is bounded. */
const OPTIONS = { trust: false, strict: false, maxSize: 20, maxExpand: 500 } as const;

/** Typeset mathematics, which breaks over lines where it must. TeX that is not valid shows as it was written. */
export function Formula({ tex, isLarge }: { tex: string; isLarge?: boolean }) {
  const place = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (!place.current) return;
    try {
      const breakable = tex.replaceAll('\\qquad', '\\qquad\\allowbreak');
      katex.render(isLarge ? `\\displaystyle ${breakable}` : breakable, place.current, OPTIONS);
    } catch {
      place.current.textContent = tex;
    }
  }, [tex, isLarge]);
  return <span ref={place} class={isLarge ? 'formula large' : 'formula'} />;
}
