import type { ComponentChildren } from 'preact';
import { type Answer, UNREACHABLE } from './use-answer.js';

export function Empty({ children }: { children: ComponentChildren }) {
  return <div class="empty">{children}</div>;
}

/** Shows the data, or that it is on its way, or why it did not come. */
export function Answered<Data>({
  answer,
  children,
}: {
  answer: Answer<Data>;
  children(data: Data): ComponentChildren;
}) {
  const { data, failure, isLoading, retry } = answer;
  if (failure) {
    return (
      <div class="failure" role="alert">
        <p>{failure.error}</p>
        {failure === UNREACHABLE && (
          <button type="button" onClick={retry}>
            Try again
          </button>
        )}
      </div>
    );
  }
  if (data !== undefined) return <div aria-busy={isLoading}>{children(data)}</div>;
  return (
    <p class="empty loading" role="status">
      Loading…
    </p>
  );
}
