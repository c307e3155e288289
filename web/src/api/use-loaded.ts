import { useEffect, useState } from 'preact/hooks';

export interface Loadable<T> {
  readonly value?: T;
  readonly error?: Error;
  retry(): void;
}

interface LoadOptions<T> {
  /** Milliseconds until it is to be read again, or false once it has settled. */
  readonly againAfter?: (value: T) => number | false;
  /** Go on showing the last value while the next one loads. */
  readonly keepsLast?: boolean;
}

const RETRY_MILLISECONDS = 3000;

/** Loads again whenever `key` changes. An answer that comes after that is dropped. */
export function useLoaded<T>(key: string, load: () => Promise<T>, options: LoadOptions<T> = {}): Loadable<T> {
  const [state, setState] = useState<{ key?: string; value?: T; error?: Error }>({});
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    let [isCurrent, isFollowing] = [true, false];
    let timer: ReturnType<typeof setTimeout> | undefined;
    const read = async () => {
      const outcome = await load().then(
        (value) => ({ value, pause: options.againAfter?.(value) }),
        (error: Error) => ({ error, pause: isFollowing && RETRY_MILLISECONDS }),
      );
      if (!isCurrent) return;
      setState({ key, ...outcome });
      isFollowing = Boolean(outcome.pause);
      if (outcome.pause) timer = setTimeout(read, outcome.pause);
    };
    read();
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [key, attempt]);
  const retry = () => {
    setState({});
    setAttempt(attempt + 1);
  };
  return state.key === key ? { ...state, retry } : { value: options.keepsLast ? state.value : undefined, retry };
}
