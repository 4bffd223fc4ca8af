import type { ComponentChildren } from 'preact';

interface CardProps {
  readonly title: string;
  readonly note?: string | false;
  readonly children: ComponentChildren;
}

export function Card({ title, note, children }: CardProps) {
  return (
    <section class="card" aria-label={title}>
      <div class="heading">
        <h2>{title}</h2>
        {note && <span class="note">{note}</span>}
      </div>
      {children}
    </section>
  );
}

/** What may be larger than its card. A browser lets the keyboard into whatever scrolls. */
export function Scroller({ children }: { children: ComponentChildren }) {
  return <div class="scroller">{children}</div>;
}
