import { useEffect, useRef, useState } from 'preact/hooks';
import type { Running } from './use-run.js';

interface ProgressProps {
  readonly running: Running;
  /** The time limit. */
  readonly seconds: number;
  onStop(): void;
  onDiscard(): void;
}

export function Progress({ running, seconds, onStop, onDiscard }: ProgressProps) {
  const [limit] = useState(seconds || 1);
  const [elapsed, setElapsed] = useState(0);
  const stopButton = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const started = performance.now();
    const timer = setInterval(() => setElapsed((performance.now() - started) / 1000), 200);
    return () => clearInterval(timer);
  }, []);
  // A search that ends at once should not move the focus twice.
  const isSlow = elapsed > 0.5;
  useEffect(() => {
    if (isSlow && document.activeElement?.matches('body, button')) stopButton.current?.focus();
  }, [isSlow]);

  return (
    <div class="placeholder">
      <h2>{running.isStopping ? 'Stopping…' : 'Working…'}</h2>
      <progress max={limit} value={elapsed} aria-label="Time used" />
      <p class="progress">{running.progress}</p>
      <button ref={stopButton} onClick={onStop} aria-disabled={running.isStopping}>
        Stop and keep the best
      </button>
      {running.isStopping && (
        <button class="link" onClick={onDiscard}>
          Quit without a result
        </button>
      )}
    </div>
  );
}
