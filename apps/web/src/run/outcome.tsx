import { useLayoutEffect, useRef } from 'preact/hooks';
import { useFormContext } from '../form/use-form.js';
import type { Draft } from '../protocol.js';
import type { Finished } from './use-run.js';

interface OutcomeProps {
  readonly title: string;
  readonly finished: Finished;
  onDownload(label: string): void;
}

function isSame(one: Draft, other: Draft): boolean {
  return (['values', 'files'] as const).every((part) =>
    Object.keys({ ...one[part], ...other[part] }).every(
      (name) => (one[part][name] || '') === (other[part][name] || ''),
    ),
  );
}

/** The report that can be downloaded, set into the page. It was written with all names escaped. */
export function Outcome({ title, finished, onDownload }: OutcomeProps) {
  const { draft } = useFormContext();
  const heading = useRef<HTMLHeadingElement>(null);
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const report = new DOMParser().parseFromString(finished.report, 'text/html');
    holder.current?.replaceChildren(...report.querySelectorAll('style, article'));
    // Someone who went on typing during the search keeps their place.
    if (!isSame(draft, finished.draft)) return;
    heading.current?.focus({ preventScroll: true });
    const top = heading.current?.getBoundingClientRect().top ?? 0;
    if (top < 0 || top > innerHeight / 2) heading.current?.scrollIntoView();
  }, [finished]);

  return (
    <>
      <div class="toolbar">
        <h2 ref={heading} tabIndex={-1}>
          {title}
        </h2>
        <div class="actions" role="group" aria-label="Download or print">
          {finished.downloads.map((label) => (
            <button class="download" aria-label={`Download ${label}`} onClick={() => onDownload(label)}>
              {label}
            </button>
          ))}
          <button onClick={() => print()}>Print</button>
        </div>
      </div>
      {!isSame(draft, finished.draft) && <p class="stale">The form has changed since this was made.</p>}
      <div ref={holder} />
    </>
  );
}
