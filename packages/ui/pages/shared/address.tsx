// A page's state lies in its address, so that reloading, sharing and the back button all work.

import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

/** An empty or undefined value removes its parameter. */
export type Changes = Readonly<Record<string, string | number | readonly string[] | undefined>>;

export function useAddress(): URLSearchParams {
  const [search, setSearch] = useState(location.search);
  useLayoutEffect(() => {
    const update = (): void => setSearch(location.search);
    addEventListener('popstate', update);
    return () => removeEventListener('popstate', update);
  }, []);
  return new URLSearchParams(search);
}

/** `?a=1&b=2`, or nothing if no parameter is left. */
export function queryOf(changes: Changes, base = ''): string {
  const parameters = new URLSearchParams(base);
  for (const [name, value] of Object.entries(changes)) {
    parameters.delete(name);
    for (const one of [value ?? []].flat()) if (one !== '') parameters.append(name, String(one));
  }
  return String(parameters) && `?${parameters}`;
}

/** Typing replaces the entry, so that going back does not undo it letter by letter. */
export function navigate(changes: Changes, how: 'pushState' | 'replaceState' = 'pushState'): void {
  const query = queryOf(changes, location.search);
  if (query === location.search) return;
  history[how](null, '', location.pathname + query);
  dispatchEvent(new PopStateEvent('popstate'));
}

interface LinkProps {
  readonly to: Changes;
  readonly isCurrent?: boolean;
  readonly class?: string;
  readonly children: ComponentChildren;
}

export function Link({ to, isCurrent, class: className, children }: LinkProps) {
  const follow = (event: MouseEvent): void => {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    navigate(to);
  };
  const href = location.pathname + queryOf(to, location.search);
  return (
    <a href={href} class={className} aria-current={isCurrent ? 'true' : undefined} onClick={follow}>
      {children}
    </a>
  );
}
