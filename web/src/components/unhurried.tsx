import type { ComponentChildren } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';

const DELAY_MILLISECONDS = 100;

/** While it is scrolled away, its content follows a change a moment late, so that what the reader sees is painted first. */
export function Unhurried({ children }: { children: ComponentChildren }) {
  const place = useRef<HTMLDivElement>(null);
  const isInView = useRef(true);
  const shown = useRef(children);
  const [, setLatest] = useState(children);
  if (isInView.current) shown.current = children;
  useEffect(() => {
    const observer = new IntersectionObserver((changes) => {
      isInView.current = changes[changes.length - 1].isIntersecting;
    });
    if (place.current) observer.observe(place.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (shown.current === children) return;
    const timer = setTimeout(() => {
      shown.current = children;
      setLatest(children);
    }, DELAY_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [children]);
  return <div ref={place}>{shown.current}</div>;
}
